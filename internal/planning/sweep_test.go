package planning_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/planner"
)

func TestValuesAreListsAndRanges(t *testing.T) {
	for text, want := range map[string]string{
		"75,50, 60;50":     "[50000 60000 75000]",
		"50:90:10":         "[50000 60000 70000 80000 90000]",
		"17.466 20 : 29:5": "[17466 20000 25000]",
		"0.1:0.3:0.1":      "[100 200 300]",
		" , ":              "no value of Dmax is given",
		"50:90":            `"50:90" is not a range`,
		"90:50:10":         `"90:50:10" ends below its start`,
		"50:90:0":          `"0" is too small`,
		"1,000":            `"000" is too small`,
		"-5":               `"-5" is not a distance`,
		"50km":             `"50km" is not a distance`,
		"1e3":              `"1e3" is not a distance`,
		"NaN":              `"NaN" is not a distance`,
		"99999999999":      `"99999999999" is too large`,
		"1:51:1":           "a sweep takes at most 50 values",
		"1:50:1,70":        "a sweep takes at most 50 values",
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

func FuzzParseValues(f *testing.F) {
	f.Add("50,60;75 1:9:.5")
	f.Fuzz(func(t *testing.T, text string) {
		values, err := planning.ParseValues(text, 1000)
		if err == nil && (len(values) > planning.MaxSweepValues || values[0] <= 0 || !slices.IsSortedFunc(values, cmp.Compare)) {
			t.Errorf("%q gives %v", text, values)
		}
	})
}

func TestAStepIsWordedAsFoundOrAsProven(t *testing.T) {
	in, m := street(3)
	words := taskOf(t, in, m).Wording()
	at := planner.Point{Dmax: 412_000, Plan: planner.Plan{Evaluation: planner.Evaluation{Routes: make([]planner.RouteReport, 6)}}}
	for _, c := range []struct {
		step          planner.Step
		found, proven string
	}{
		{
			planner.Step{Kind: planner.NeverValid},
			"No valid plan was found at any Dmax with 2 vehicles.",
			"No valid plan exists at any Dmax with 2 vehicles: another limit rules it out.",
		},
		{
			planner.Step{Kind: planner.FirstValid, Point: at, Floor: 361_200},
			"No valid plan was found below 412 km with 2 vehicles. It is proven that none exists below 361.2 km.",
			"No valid plan exists below 412 km with 2 vehicles.",
		},
		{
			planner.Step{Kind: planner.FewerVehicles, Point: at, Before: 7},
			"From 412 km you need one vehicle fewer: the best plan found uses 6 instead of 7.",
			"From 412 km you need one vehicle fewer: the best possible plan uses 6 instead of 7.",
		},
		{
			planner.Step{Kind: planner.NoMoreGain, Point: at},
			"Above 412 km nothing more is gained: no better plan was found, even without a limit.",
			"Above 412 km nothing more is gained: no better plan exists at any Dmax.",
		},
	} {
		equal(t, "found", words.Step(c.step).Message, c.found)
		c.step.Proven = true
		equal(t, "proven", words.Step(c.step).Message, c.proven)
	}
}

func TestASweepInMilesHasRoundValuesAndSteps(t *testing.T) {
	in, m := street(3)
	in.Depot.Unit = fleet.Mile
	task, options := taskOf(t, in, m), planner.Options{Iterations: 100, Threads: 1}
	values, err := task.SweepRange(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	equal(t, "first values", []string{fleet.Mile.Exact(values[0]), fleet.Mile.Exact(values[1])}, []string{"37.3", "38"})

	curve, err := task.Sweep(t.Context(), planning.SweepRequest{Options: options, Values: values})
	if err != nil {
		t.Fatal(err)
	}
	equal(t, "first step", curve.Steps[0].Message, "No valid plan exists below 37.28 mi with 2 vehicles.")
	equal(t, "its Dmax on the route", curve.Steps[0].Result.Routes[0].Dmax, 60_000)
}
