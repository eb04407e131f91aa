package fleet

// A MatrixHistory is a page of a depot's matrix versions.
type MatrixHistory struct {
	Page  []MatrixVersion // the newest first
	Total int

	Usable bool // some version is not withdrawn
	Unused int  // how many versions nothing needs
}
