package sheet_test

import (
	"flag"
	"testing"
)

// TestMain makes the property tests repeat exactly, unless -rapid.seed says otherwise.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	m.Run()
}
