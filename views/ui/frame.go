package ui

import (
	"context"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

// A Frame is what surrounds every page of one request.
type Frame struct {
	URL     string        // the path and query that were asked for
	Depots  []fleet.Depot // those not archived
	DepotID int64         // the depot last worked on, for pages that belong to none

	// User has no ID in single-user mode, and no role if nobody is signed in.
	User fleet.User

	Webhooks bool // are on

	Flash string // what the last action did
}

type frameKey struct{}

// WithFrame returns a context in which pages are drawn inside the frame.
func WithFrame(ctx context.Context, frame Frame) context.Context {
	return context.WithValue(ctx, frameKey{}, frame)
}

// FrameOf returns the frame given to WithFrame, or an empty one that allows nothing.
func FrameOf(ctx context.Context) Frame {
	frame, _ := ctx.Value(frameKey{}).(Frame)
	return frame
}

// CanEdit reports whether to offer actions that change records and plans.
func CanEdit(ctx context.Context) bool { return FrameOf(ctx).User.Role.Allows(fleet.Dispatcher) }

// CanAdmin reports whether to offer an administrator's actions.
func CanAdmin(ctx context.Context) bool { return FrameOf(ctx).User.Role.Allows(fleet.Administrator) }

// A Page is what Layout must know about its content.
type Page struct {
	Title   string
	Section Section
	DepotID int64 // the depot that the page belongs to, if any

	Narrow  bool     // a single column, for a form
	Scripts []string // ES modules in static/js, such as "progress.js"
	Styles  []string // further stylesheets, by address
}

// A Section is an entry of the navigation.
type Section string

// The sections.
const (
	SectionToday     Section = "Today"
	SectionDays      Section = "Days"
	SectionPlans     Section = "Plans"
	SectionCustomers Section = "Customers"
	SectionVehicles  Section = "Vehicles"
	SectionDistances Section = "Distances"
	SectionReports   Section = "Reports"
	SectionStudies   Section = "Studies"
	SectionDepots    Section = "Depots"
	SectionStreetMap Section = "Street map"
	SectionUsers     Section = "Users"
	SectionWebhooks  Section = "Webhooks"
	SectionAccount   Section = "Account"
)

type navItem struct {
	section Section
	icon    IconName
	url     string
}

// Depot returns the depot that the navigation leads into: the page's, else the last worked on, else the first.
func (f Frame) Depot(page Page) (fleet.Depot, bool) {
	for _, id := range []int64{page.DepotID, f.DepotID} {
		for _, depot := range f.Depots {
			if depot.ID == id {
				return depot, true
			}
		}
	}
	if len(f.Depots) == 0 {
		return fleet.Depot{}, false
	}
	return f.Depots[0], true
}

func depotNav(id int64) []navItem {
	return []navItem{
		{SectionDays, IconCalendar, urls.Days(id)},
		{SectionPlans, IconRoute, urls.History(id)},
		{SectionCustomers, IconPin, urls.Customers(id)},
		{SectionVehicles, IconTruck, urls.Vehicles(id)},
		{SectionDistances, IconGrid, urls.Matrices(id, "")},
		{SectionReports, IconChart, urls.WithQuery(urls.Reports, "depot", urls.ID(id))},
		{SectionStudies, IconSliders, urls.Studies(id)},
	}
}

// switchURL leads to the same section of another depot.
func switchURL(section Section, depotID int64) string {
	for _, item := range depotNav(depotID) {
		if item.section == section {
			return item.url
		}
	}
	return urls.Days(depotID)
}
