package views

import "testing"

func TestACapitalDoesNotBreakTheFirstCharacter(t *testing.T) {
	for text, want := range map[string]string{"": "", "row 3": "Row 3", "østerbro": "Østerbro", "“A” is twice": "“A” is twice"} {
		if got := capitalised(text); got != want {
			t.Errorf("capitalised(%q) = %q, want %q", text, got, want)
		}
	}
}
