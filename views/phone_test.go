package views

import "testing"

func TestOnlyTheFirstNumberIsDialled(t *testing.T) {
	for phone, want := range map[string]string{
		"+43 171 1234567":               "+431711234567",
		"0664/22 33 44 (Lager), 01 555": "0664223344",
		"030 123456 / 0171 7654321":     "030123456",
		"+44 (0)20 7946 0000":           "+442079460000",
		"Ann: (410) 555-0100 ext. 12":   "4105550100",
	} {
		if got := firstNumber(phone); got != want {
			t.Errorf("%q dials %s, want %s", phone, got, want)
		}
	}
}
