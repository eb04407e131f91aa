package views

import (
	"fmt"
	"strconv"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// ImportURL is the upload form for a kind of list: "orders", "customers" or "vehicles".
// Without a depot the import makes one, or asks which. The date may be zero.
func ImportURL(depotID int64, date fleet.Date, kind string) string {
	depot := ""
	if depotID != 0 {
		depot = strconv.FormatInt(depotID, 10)
	}
	return WithQuery("/import", "depot", depot, "date", date.String(), "kind", kind)
}

// ImportPreviewURL shows what an upload would change.
func ImportPreviewURL(id int64) string { return fmt.Sprintf("/imports/%d", id) }

// ImportTemplateURL is an example list of a kind, as "csv" or "xlsx".
func ImportTemplateURL(kind, format string) string { return "/templates/" + kind + "." + format }

// CustomersFileURL exports a depot's customers, as "csv" or "xlsx".
func CustomersFileURL(depotID int64, format string) string {
	return CustomersURL(depotID) + "." + format
}

// VehiclesFileURL exports a depot's vehicles, as "csv" or "xlsx".
func VehiclesFileURL(depotID int64, format string) string { return VehiclesURL(depotID) + "." + format }

// OrdersFileURL exports a day's orders, as "csv" or "xlsx".
func OrdersFileURL(dayID int64, format string) string { return DayURL(dayID) + "/orders." + format }

// DiscardImportURL removes an upload without saving it.
func DiscardImportURL(id int64) string { return ImportPreviewURL(id) + "/discard" }
