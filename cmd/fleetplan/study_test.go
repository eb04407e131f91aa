package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/export"
)

// On the road of roadMatrix, Monday's route is 20 km, Tuesday's 40 and Wednesday's 60.
const (
	threeDays = "id,date,load\nA,2026-06-01,1\nA,2026-06-02,1\nB,2026-06-02,1\nA,2026-06-03,1\nC,2026-06-03,1\n"
	roadStudy = " --stops stops.csv --fleet fleet.csv --matrix matrix.csv --depot DEP --iterations 50 "
)

type studyDocument struct {
	export.StudyFindings
	Values []struct {
		export.StudyRow
		Days []export.Plan
	}
}

func TestAStudyPlansEveryDateAtEveryValue(t *testing.T) {
	onTheRoad(t, threeDays, "name\nX")
	study := jsonOf[studyDocument](t, exitOK, "study --dmax 25:75:25 --reserve 20"+roadStudy)
	var got []string
	for _, value := range study.Values {
		for _, plan := range value.Days {
			got = append(got, fmt.Sprint(value.Dmax, " ", *plan.Dmax, " ", plan.Date[8:], " ", plan.Status))
		}
	}
	const want = "25 20 01 optimal, 25 20 02 infeasible, 25 20 03 infeasible, 50 40 01 optimal, 50 40 02 optimal, 50 40 03 infeasible, " +
		"75 60 01 optimal, 75 60 02 optimal, 75 60 03 optimal"
	if strings.Join(got, ", ") != want || *study.Enough != 75 {
		t.Errorf("got %v, and %v as enough", got, *study.Enough)
	}

	text, _ := runLine(t.Context(), t, exitOK, "study --dmax 25:75:25 --reserve 20"+roadStudy)
	mentions(t, text, "With 75 km, all 3 days fit.\nWith 50 km, 2 do, and on the other a customer is out of reach.", "C needs 75.0 km",
		"75 km allows routes of 60 km", "Wherever a day does not fit, that is proven.")
	table, _ := runLine(t.Context(), t, exitOK, "study --format csv"+roadStudy)
	mentions(t, table, "60,60,3,3,0,1,1,120,")
	text, _ = runLine(t.Context(), t, exitNotValid, "study --dmax 40 --time 300ms"+roadStudy)
	mentions(t, text, "Even with 40 km, only 2 of the 3 days fit")
}

func TestOneTypeIsVariedAlone(t *testing.T) {
	onTheRoad(t, threeDays, "name,count,capacity,dmax_km,cost_per_km\nElectric,1,1,10,1\nDiesel,2,1,,2")
	text, _ := runLine(t.Context(), t, exitOK, "study --dmax 20,60 --type electric --replaces diesel"+roadStudy)
	mentions(t, text, "With 60 km, Electric can replace every Diesel", "With 20 km it can replace 1", "2 × Diesel (holds 1")

	// The electric van takes the longest route that it can: A's on each day, and then that of the farthest stop.
	study := jsonOf[studyDocument](t, exitOK, "study --dmax 20,60 --type Electric"+roadStudy)
	if low, high := study.Values[0].Totals, study.Values[1].Totals; low.TypeDistance != 60 || high.TypeDistance != 120 || low.Distance != 160 {
		t.Errorf("got %+v and %+v", low, high)
	}

	sweep := jsonOf[export.Sweep](t, exitOK, "sweep --date 2026-06-03 --dmax 10,20,60 --type Electric --objective cost"+roadStudy)
	var costs []float64
	for _, plan := range sweep.Plans {
		costs = append(costs, *plan.Dmax, plan.Cost)
	}
	if fmt.Sprint(costs) != "[10 160 20 140 60 100]" {
		t.Errorf("values and costs %v", costs)
	}
}

func TestAStudyRefusesWhatItCannotAnswer(t *testing.T) {
	onTheRoad(t, threeDays, "name,count\nVan,2")
	for flags, want := range map[string]string{
		"--type Bike":               `--type "Bike" is not a type of the fleet. Its types are "Van".`,
		"--replaces Van":            "--replaces needs --type",
		"--type Van --replaces van": "both name Van",
		"--reserve 100":             "--reserve 100 is not a percentage from 0 to 90",
		"--reserve NaN":             "--reserve NaN is not a percentage",
		"--dmax 5:1:1":              "ends below its start",
		"--date 2026-07-01":         "has no stop on 2026-07-01",
	} {
		_, stderr := runLine(t.Context(), t, exitBadInput, "study "+flags+roadStudy)
		mentions(t, stderr, want)
	}
}
