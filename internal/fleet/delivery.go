package fleet

import "strings"

// A Delivery is what a visit involves.
type Delivery struct {
	Load    Load
	Service Seconds
	Window  Window // bounds the start of service
	Note    string // for the driver
	Number  string // of the order; a stop lists those of all its orders

	Rules StopRules
}

// Lasting returns the delivery without what holds for one order alone.
func (d Delivery) Lasting() Delivery {
	d.Note, d.Number = "", ""
	return d
}

// Check returns the faults of a delivery. Their fields are those of an order's form.
func (d Delivery) Check() Invalid {
	var faults Invalid
	checkAmount(&faults, "load", "load", d.Load.Float())
	checkAmount(&faults, "service", "service time", d.Service.Minutes())
	d.Window.check(&faults, "window_to")
	checkLength(&faults, "note", d.Note, longestNote)
	checkLength(&faults, "order_number", d.Number, longestRef)
	d.Rules.check(&faults)
	return faults
}

// absorb adds another order to a visit.
func (d *Delivery) absorb(other Delivery) {
	d.Load += other.Load
	d.Service = max(d.Service, other.Service)
	windows, _ := d.sharedWindows(other)
	d.SetWindows(windows)
	d.Rules.absorb(other.Rules)
	d.Note, d.Number = joined(d.Note, other.Note, "; "), joined(d.Number, other.Number, ", ")
}

// meets reports whether two orders have a moment in common.
func (d Delivery) meets(other Delivery) bool {
	_, ok := d.sharedWindows(other)
	return ok
}

// joined adds a text to a list, unless that has it already.
func joined(list, text, separator string) string {
	switch {
	case list == "":
		return text
	case text == "" || strings.Contains(separator+list+separator, separator+text+separator):
		return list
	}
	return list + separator + text
}
