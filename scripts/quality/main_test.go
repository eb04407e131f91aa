//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// standIn finds a plan of 110, but none that is valid when hvt is given a Dmax.
const standIn = `#!/bin/sh
case "$*" in *"--algorithm hvt "*--dmax*) exit 3 ;; esac
echo '{"distance": 110, "waiting": 99}'
`

func TestTheTableHasMeanGapsAndCountsValidPlans(t *testing.T) {
	dir := t.TempDir()
	for name, content := range map[string]string{
		"program":   standIn,
		"towns.tsp": "EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0 5\n3 5 5\nEOF\n",
		"cases.csv": "suite,name,source,dmax,objective,seconds,reference\n" +
			"road,a,random:4:1,,,1,100\nroad,b,towns.tsp,50,,1,110\nwait,c,subset:towns.tsp:2:1,,waiting,1,100\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	var table strings.Builder
	err := runner{program: filepath.Join(dir, "program"), dir: dir, seeds: 2, jobs: 2}.table(t.Context(), &table)
	if want := "| `road` | 2 | 5.00 | 10.00 (1) |\n| `wait` | 1 | −1.00 | −1.00 |\n"; err != nil || !strings.HasSuffix(table.String(), want) {
		t.Errorf("got %v and\n%swant\n%s", err, &table, want)
	}
}
