package views

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// The size of the window on a matrix's cells.
const (
	MatrixRows    = 15
	MatrixColumns = 9
)

// A MatrixPage is one version of a depot's distances.
type MatrixPage struct {
	Depot   fleet.Depot
	Version fleet.MatrixVersion
	Window  fleet.MatrixWindow
	Jump    ui.Form // the ids that the window starts at
	Times   bool    // show driving times in place of distances
	Next    string  // where to go on, if anywhere
}

func (p MatrixPage) title() string {
	if p.Version.Source == fleet.FromMap {
		return "From the street map"
	}
	return fmt.Sprintf("Version %d", p.Version.Version)
}

func (p MatrixPage) header() ui.Header {
	added := "added " + words.Moment(p.Version.CreatedAt, p.Depot.Zone())
	if p.Version.CreatedBy != "" {
		added += " by " + p.Version.CreatedBy
	}
	h := ui.Header{
		Title:    p.title(),
		Subtitle: fmt.Sprintf("%s · %s · %s", p.Version.Name, words.Plural(p.Version.Size, "place"), added),
		Crumbs:   depotCrumbs(p.Depot, ui.SectionDistances, urls.Matrices(p.Depot.ID, p.Next)),
	}
	h.Tone, h.Badge = matrixHealth(p.Version)
	return h
}

func (p MatrixPage) actionURL(action string) string {
	return urls.WithQuery(urls.Matrix(p.Version.ID)+"/"+action, "next", p.Next)
}

// mayConfirm reports whether a person could know better than the findings. A router's matrix is fetched again instead.
func (p MatrixPage) mayConfirm() bool {
	return p.Version.InUse && p.Version.Source == fleet.FromFile && slices.ContainsFunc(p.Version.Health, func(note fleet.Note) bool {
		return note.Kind == fleet.NoteMoved || note.Kind == fleet.NoteReaddressed
	})
}

var matrixNoteTitles = map[string]string{
	fleet.NoteLacking:     "Places that it lacks",
	fleet.NoteMoved:       "Places that have moved",
	fleet.NoteReaddressed: "Places with another address",
	fleet.NoteWrongUnit:   "Likely wrong unit",
	fleet.NoteSwapped:     "Likely swapped coordinates",
	fleet.NoteMisplaced:   "Likely wrong coordinates",
	fleet.NoteTooShort:    "Shorter than the straight line",
	fleet.NoteCutOff:      "Stops cut off",
	fleet.NoteNoRoad:      "Pairs with no road",
	fleet.NoteZero:        "Zero between different places",
	fleet.NoteTruncated:   "Only whole numbers",
	fleet.NoteTransposed:  "Likely swapped rows and columns",
	fleet.NoteFarSnap:     "Far from any road",
	fleet.NoteOffMap:      "Off the map",
	fleet.NoteAsymmetry:   "Direction",
}

func matrixNoteTitle(note fleet.Note) string {
	return cmp.Or(matrixNoteTitles[note.Kind], "How the file was read")
}

func (p MatrixPage) cells() [][]int32 {
	if p.Times {
		return p.Window.Durations
	}
	return p.Window.Distances
}

func (p MatrixPage) columns() []fleet.Place {
	return p.Window.Places[p.Window.Column:][:len(p.cells()[0])]
}

func (p MatrixPage) cellsTitle() string {
	if p.Times {
		return "Driving times in minutes"
	}
	return "Distances in " + string(p.Depot.Unit)
}

func (p MatrixPage) figure(cell int32) string {
	if p.Times {
		return words.Number(fleet.Seconds(cell).Minutes(), 1)
	}
	return words.Number(p.Depot.Unit.Of(fleet.Metres(cell)), 3)
}

func (p MatrixPage) extent() string {
	w := p.Window
	return fmt.Sprintf("Rows %s–%s and columns %s–%s of %s", words.Count(w.Row+1), words.Count(w.Row+len(p.cells())),
		words.Count(w.Column+1), words.Count(w.Column+len(p.columns())), words.Count(len(w.Places)))
}

func (p MatrixPage) windowURL(row, column int, times bool) string {
	places := p.Window.Places
	return urls.WithQuery(urls.Matrix(p.Version.ID), "from", places[row].Ref, "to", places[column].Ref,
		"times", ui.CheckValue(times), "next", p.Next) + "#cells"
}

// moves links to the neighbouring windows that exist.
func (p MatrixPage) moves() []ui.Link {
	row, column, size := p.Window.Row, p.Window.Column, len(p.Window.Places)
	var links []ui.Link
	add := func(exists bool, label string, row, column int) {
		if exists {
			links = append(links, ui.Link{Label: label, URL: p.windowURL(max(row, 0), max(column, 0), p.Times)})
		}
	}
	add(row > 0, "Previous rows", row-MatrixRows, column)
	add(row+MatrixRows < size, "Next rows", row+MatrixRows, column)
	add(column > 0, "Previous columns", row, column-MatrixColumns)
	add(column+MatrixColumns < size, "Next columns", row, column+MatrixColumns)
	return links
}
