package api

import "github.com/fleetplan/fleetplan/internal/fleet"

// A Customer is a saved customer with their usual delivery. It has the members of a StopRow, so it can be uploaded again.
type Customer struct {
	ID          string   `json:"id" doc:"The customer's id in uploads and plans."`
	Name        string   `json:"name,omitempty"`
	Address     string   `json:"address,omitempty"`
	Phone       string   `json:"phone,omitempty"`
	Lat         *float64 `json:"lat,omitempty"`
	Lon         *float64 `json:"lon,omitempty"`
	Load        float64  `json:"load"`
	ServiceMin  float64  `json:"service_min" doc:"Minutes at the stop."`
	WindowStart string   `json:"window_start,omitempty" example:"08:30"`
	WindowEnd   string   `json:"window_end,omitempty" example:"12:00" doc:"26:00 is 02:00 on the next day."`
	Note        string   `json:"note,omitempty" doc:"For the driver."`
}

// NewCustomer returns a customer as JSON.
func NewCustomer(c fleet.Customer) Customer {
	customer := Customer{
		ID: c.Ref, Name: c.Name, Address: c.Address, Phone: c.Phone, Load: c.Usual.Load.Float(), ServiceMin: c.Usual.Service.Minutes(),
		WindowStart: clockText(c.Usual.Window.From), WindowEnd: clockText(c.Usual.Window.To), Note: c.Usual.Note,
	}
	customer.Lat, customer.Lon = coordinates(c.Position)
	return customer
}

// Customers are a page of a depot's customers.
type Customers struct {
	Customers []Customer `json:"customers" nullable:"false" doc:"Newest first, without the archived ones."`
	Page
}
