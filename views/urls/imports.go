package urls

import (
	"fmt"
	"strconv"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Import is the upload form for a kind of list: "orders", "customers" or "vehicles".
// Without a depot the import makes one, or asks which. The date may be zero.
func Import(depotID int64, date fleet.Date, kind string) string {
	depot := ""
	if depotID != 0 {
		depot = strconv.FormatInt(depotID, 10)
	}
	return WithQuery("/import", "depot", depot, "date", date.String(), "kind", kind)
}

// ImportPreview shows what an upload would change.
func ImportPreview(id int64) string { return fmt.Sprintf("/imports/%d", id) }

// ImportTemplate is an example list of a kind, as "csv" or "xlsx".
func ImportTemplate(kind, format string) string { return "/templates/" + kind + "." + format }

// CustomersFile exports a depot's customers, as "csv" or "xlsx".
func CustomersFile(depotID int64, format string) string {
	return Customers(depotID) + "." + format
}

// VehiclesFile exports a depot's vehicles, as "csv" or "xlsx".
func VehiclesFile(depotID int64, format string) string { return Vehicles(depotID) + "." + format }

// OrdersFile exports a day's orders, as "csv" or "xlsx".
func OrdersFile(dayID int64, format string) string { return Day(dayID) + "/orders." + format }

// DiscardImport removes an upload without saving it.
func DiscardImport(id int64) string { return ImportPreview(id) + "/discard" }
