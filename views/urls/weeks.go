package urls

// StandingOrder is the form of a customer's standing order.
func StandingOrder(customerID int64) string { return Customer(customerID) + "/standing-order" }

// FillWeek adds a depot's standing orders to the days of a week.
func FillWeek(depotID int64) string { return Days(depotID) + "/fill" }

// UsualVehicles says which vehicle usually serves which of a depot's customers, and offers to forget that.
func UsualVehicles(depotID int64) string { return Depot(depotID) + "/usual-vehicles" }

// MakeUsual makes a plan's vehicles the usual ones of its customers.
func MakeUsual(planID int64) string { return Plan(planID) + "/usual" }
