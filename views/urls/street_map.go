package urls

import "fmt"

// StreetMap is the page of the installation's street map.
const StreetMap = "/map"

// AddStreetMap is that page, and leads on to next once a map that is added there is ready.
func AddStreetMap(next string) string { return WithQuery(StreetMap, "next", next) }

// AwaitStreetMap follows a preparation, and then leads on as AddStreetMap does.
func AwaitStreetMap(next string) string { return WithQuery(StreetMap, "then", next) }

// StreetTiles is the template of a map's tiles. The ID makes them new for each map, so browsers may keep them.
func StreetTiles(mapID int64) string {
	return fmt.Sprintf("%s/tiles/{z}/{x}/{y}?map=%d", StreetMap, mapID)
}

// Driving saves what a depot states for the street map, and then leads on as Matrices does.
func Driving(depotID int64, next string) string {
	return WithQuery(Depot(depotID)+"/driving", "next", next)
}
