package sheet_test

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fleetplan/fleetplan/internal/sheet"
)

func TestNumbersAreReadInEveryUsualSpelling(t *testing.T) {
	for want, spellings := range map[float64][]string{
		1234.5:  {"1234.5", "1234,5", "1,234.5", "1.234,50", "1 234,5", "1\u202f234,5", "1'234.5", "1.2345E3", "+1234.500"},
		1234567: {"1234567", "1,234,567", "1.234.567", "12,34,567", "1 234 567"},
		0.125:   {"0.125", "0,125", ".125", "1,25e-1"},
		-4.2:    {"-4.2", "−4,2"},
	} {
		for _, text := range spellings {
			for _, mark := range []sheet.Mark{0, sheet.Point, sheet.Comma} {
				if got, err := sheet.ParseNumber(text, mark); got != want || err != nil {
					t.Errorf("%q with mark %q is %v, %v", text, mark, got, err)
				}
			}
		}
	}
	for _, text := range []string{"", "-", ".", "NaN", "Inf", "1e999", "0x10", "1_000", "1,2,3", "12 34", "1.234.5", "--1", "1e"} {
		if got, err := sheet.ParseNumber(text, sheet.Point); !errors.Is(err, sheet.ErrNotNumber) {
			t.Errorf("%q is %v, %v", text, got, err)
		}
	}
}

func TestThreeDigitsAfterAMarkNeedTheMarkToBeKnown(t *testing.T) {
	_, unknown := sheet.ParseNumber("1,234", 0)
	decimal, _ := sheet.ParseNumber("1,234", sheet.Comma)
	grouped, _ := sheet.ParseNumber("1,234", sheet.Point)
	if !errors.Is(unknown, sheet.ErrAmbiguous) || decimal != 1.234 || grouped != 1234 {
		t.Errorf("1,234 gave %v, %v and %v", unknown, decimal, grouped)
	}
	for text, want := range map[string]sheet.Mark{"1,234": 0, "12": 0, "1 234": 0, "0,234": ',', "1234,567": ',', "1.234.567": ',', "1,234.5": '.'} {
		if got := sheet.MarkOf(text); got != want {
			t.Errorf("%s proves %q, want %q", text, got, want)
		}
	}
}

func TestPlainNumbersReadAsTheStandardLibraryReadsThem(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`[0-9]{1,12}(\.[0-9]{1,12})?`).Draw(t, "number")
		want, _ := strconv.ParseFloat(text, 64)
		point, _ := sheet.ParseNumber(text, sheet.Point)
		comma, _ := sheet.ParseNumber(strings.Replace(text, ".", ",", 1), sheet.Comma)
		if point != want || comma != want {
			t.Fatalf("%s is %v and %v", text, point, comma)
		}
	})
}

func TestTimesOfDayAreReadInEveryUsualSpelling(t *testing.T) {
	for want, spellings := range map[string][]string{
		"08:00": {"8", "08:00", "8:00:00", "8am", "8 a.m.", "8h", "8 Uhr", "0800", "8.00", "8u"},
		"14:30": {"14:30", "2:30 PM", "2:30\u202fpm", "14h30", "14.30 Uhr", "1430", "14u30", "230pm"},
		"00:15": {"0:15", "12:15 AM"},
		"12:00": {"noon", "12 PM"},
	} {
		for _, text := range spellings {
			if got, err := sheet.ParseClock(text); got.String() != want || err != nil {
				t.Errorf("%q is %v, %v", text, got, err)
			}
		}
	}
	for _, text := range []string{"", "8:60", "48:00", "13 PM", "8.5", "soon", "-8"} {
		if got, err := sheet.ParseClock(text); err == nil {
			t.Errorf("%q is %v", text, got)
		}
	}
}

func TestDatesAreReadInEveryUsualSpelling(t *testing.T) {
	for _, text := range []string{
		"2026-03-04", "2026/3/4", "20260304", "46085", "4.3.2026", "04.03.26", "2026-03-04 00:00:00", "2026-03-04T08:00:00Z", "4-Mar-26",
		"March 4th, 2026", "Wed, 4 Mar 2026", "Mi., 4. März 2026", "4 mars 2026", "4 de marzo de 2026", "4 maart 2026", "4 de março de 2026",
	} {
		if dayFirst, monthFirst := sheet.DateReadings(text); dayFirst.String() != "2026-03-04" || monthFirst != dayFirst {
			t.Errorf("%q is %v or %v", text, dayFirst, monthFirst)
		}
	}
	for _, text := range []string{"", "Monday", "2026-02-30", "13/13/2026", "4 2026", "12"} {
		if dayFirst, monthFirst := sheet.DateReadings(text); !dayFirst.IsZero() || !monthFirst.IsZero() {
			t.Errorf("%q is %v or %v", text, dayFirst, monthFirst)
		}
	}
}

func TestIDsThatASpreadsheetMadeNumbersOfAreFound(t *testing.T) {
	index := sheet.NewIDIndex([]string{"0012", "1E3", "007", "07", "C-1", "000"})
	for id, want := range map[string]string{"12": "[0]", "12.0": "[0]", "1000": "[1]", "1,00E+03": "[1]", "7": "[2 3]", "0": "[5]", "C-01": "[]", "": "[]"} {
		if got := fmt.Sprint(index.SameNumber(id)); got != want {
			t.Errorf("%q matches %s, want %s", id, got, want)
		}
	}
}

func FuzzValues(f *testing.F) {
	for _, text := range []string{"1.234,5", "2:30 PM", "4 mars 2026 08:00", "1e3"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if value, err := sheet.ParseNumber(text, sheet.MarkOf(text)); err == nil && (math.IsNaN(value) || math.IsInf(value, 0)) {
			t.Errorf("the number is %v", value)
		}
		if clock, _ := sheet.ParseClock(text); clock < 0 || clock >= 48*3600 {
			t.Errorf("the clock is %d", clock)
		}
		if date, _ := sheet.DateReadings(text); !date.IsZero() && date.AddDays(0) != date {
			t.Errorf("the date is %#v", date)
		}
	})
}
