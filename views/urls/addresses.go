package urls

// Addresses is where a depot's doubtful and missing addresses are settled. Unless dayID is zero,
// it keeps to that day's customers and leads on to planning them.
func Addresses(depotID, dayID int64) string {
	if dayID == 0 {
		return Depot(depotID) + "/addresses"
	}
	return WithQuery(Addresses(depotID, 0), "day", ID(dayID))
}

// Address opens [Addresses] at one customer, or at the depot if customerID is zero.
func Address(depotID, dayID, customerID int64) string {
	return WithQuery(Addresses(depotID, dayID), "customer", ID(customerID))
}
