package fleet

// A MatrixHistory is a page of a depot's matrix versions.
type MatrixHistory struct {
	Page  []MatrixVersion // the newest first
	Total int

	Usable bool // some version is not withdrawn
	Unused int  // how many versions nothing needs

	// Router and Map are where further versions can come from.
	Router *RouterStatus // nil without a road router
	Map    *StreetMap    // nil unless the depot lies on one
}
