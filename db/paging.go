package db

import "fmt"

// oneMoreThan selects a page and the row after it, from which cutPage learns that more follow. No limit selects all.
func oneMoreThan(offset, limit int) string {
	if limit <= 0 {
		return ""
	}
	return fmt.Sprintf(" offset %d limit %d", max(offset, 0), limit+1)
}

func cutPage[T any](rows []T, limit int) (page []T, more bool) {
	if limit > 0 && len(rows) > limit {
		return rows[:limit], true
	}
	return rows, false
}
