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

// A Fetch is a job that asks the road router for a depot's next matrix.
type Fetch struct {
	ID      int64
	DepotID int64
	Afresh  bool // ask for every pair, and not only for added and moved places

	State            State
	Tiles, TilesDone int    // requests to the router
	Failure          string // fit to show; while it runs, why a request is being tried again
	MatrixID         int64  // once it is Done

	CreatedBy string
}

// A RouterStatus says what a road router could do for a depot now.
type RouterStatus struct {
	Places   int // the depot and its customers, as far as they have a position
	Unplaced int // customers without one
	Stale    int // of Places, those added or moved since the router's last matrix; all if there is none

	// Current reports that the depot's latest matrix is the router's.
	Current bool

	// Obstacle says why nothing can be fetched, or is empty.
	Obstacle string

	// Fetch is the depot's latest, or zero.
	Fetch Fetch
}

// UpToDate reports that a fetch would add nothing.
func (r RouterStatus) UpToDate() bool { return r.Current && r.Stale == 0 }
