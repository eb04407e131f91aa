// Package ui holds what every page is built from: the layout, components, forms and icons.
package ui

// A Header is the top of a page.
type Header struct {
	Title    string
	Subtitle string
	Crumbs   []Link // the pages above this one

	Badge string // a state to show beside the title
	Tone  Tone   // of the badge

	Caveat string // a second badge, for what holds of every figure on the page
}

// A Link is a breadcrumb or a tab.
type Link struct {
	Label string
	URL   string
}

// A Tone is the colour of a badge, notice or figure. It only ever repeats what the words say.
type Tone string

// The tones.
const (
	Neutral Tone = "neutral"
	Info    Tone = "info"
	Good    Tone = "good"
	Warning Tone = "warning"
	Bad     Tone = "bad"
)

// Icon is the icon that says the same as the tone.
func (t Tone) Icon() IconName {
	switch t {
	case Good:
		return IconCheck
	case Warning, Bad:
		return IconAlert
	default:
		return IconInfo
	}
}

// A Look is how much a button stands out. A page has one Primary button at most.
type Look string

// The looks.
const (
	Primary   Look = "primary"
	Secondary Look = "secondary"
	Quiet     Look = "quiet"
	Danger    Look = "danger"
	Small     Look = "small"
)

// A KPI is one figure of a KPIStrip.
type KPI struct {
	Label string
	Value string
	Unit  string
	Hint  string
	Tone  Tone
}

// Paging is the place of one page in a list.
type Paging struct {
	Page  int // from 1
	Size  int
	Total int
}

func (p Paging) first() int { return min((p.Page-1)*p.Size+1, p.Total) }

func (p Paging) last() int { return min(p.Page*p.Size, p.Total) }

// PageOf returns one page of some things, counted from 1, and its place among them.
func PageOf[T any](all []T, page, size int) ([]T, Paging) {
	p := Paging{Page: max(page, 1), Size: size, Total: len(all)}
	return all[min((p.Page-1)*size, p.Total):p.last()], p
}
