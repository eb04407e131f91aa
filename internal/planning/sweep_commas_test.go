package planning_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
)

func TestATypedCommaMayMarkDecimals(t *testing.T) {
	for text, want := range map[string]string{
		"412,5":          "[412500]",
		"400, 412,5; 12": "[12000 400000 412500]",
		"12,05":          "[12050]",
		"400:405:2,5":    "[400000 402500 405000]",
		"50,60":          "[50000 60000]",
		"5,8":            "[5000 8000]",
		"50:60:10,75":    "[50000 60000 75000]",
		"4.655, 5":       "[4655 5000]",
		"412,75":         `"412,75" could be one value or two. Write 412.75, or 412; 75`,
		"900, 1.250":     `"1.250" could mean 1.25 or 1250`,
		"1,250":          `"1,250" could mean 1.25 or 1250`,
	} {
		values, err := planning.ParseMetres(text, fleet.Kilometre)
		got := fmt.Sprint(values)
		if err != nil {
			got = err.Error()
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestOnTheCommandLineACommaAlwaysPartsValues(t *testing.T) {
	if values, err := planning.ParseValues("10,5", 1); fmt.Sprint(values) != "[5 10]" {
		t.Errorf("10,5 gives %v, %v", values, err)
	}
	if _, err := planning.ParseValues("412,5", 1); err == nil || !strings.Contains(err.Error(), "Write 412.5 for one value") {
		t.Errorf("412,5 gives %v", err)
	}
}
