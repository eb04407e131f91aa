package fleet

import "strings"

// A Delivery is what a visit involves.
type Delivery struct {
	Load    Load
	Service Seconds
	Window  Window // bounds the start of service
	Note    string // for the driver
}

// Lasting returns the delivery without what holds for one order alone.
func (d Delivery) Lasting() Delivery {
	d.Note = ""
	return d
}

// Check returns the faults of a delivery. Their fields are those of an order's form.
func (d Delivery) Check() Invalid {
	var faults Invalid
	checkAmount(&faults, "load", "load", d.Load.Float())
	checkAmount(&faults, "service", "service time", d.Service.Minutes())
	d.Window.check(&faults, "window_to")
	checkLength(&faults, "note", d.Note, longestNote)
	return faults
}

// absorb adds another order to a visit.
func (d *Delivery) absorb(other Delivery) {
	const separator = "; "
	d.Load += other.Load
	d.Service = max(d.Service, other.Service)
	d.Window = d.Window.shared(other.Window)
	switch {
	case d.Note == "":
		d.Note = other.Note
	case other.Note != "" && !strings.Contains(separator+d.Note+separator, separator+other.Note+separator):
		d.Note += separator + other.Note
	}
}
