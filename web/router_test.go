package web

import (
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestALocalPathNeverNamesAnotherSite(t *testing.T) {
	t.Parallel()
	pieces := rapid.SampledFrom([]string{"/", "/", "\\", "\t", "\n", "\r", " ", "https:", "other.example", "plans", "?"})
	rapid.Check(t, func(t *rapid.T) {
		path := localPath(strings.Join(rapid.SliceOfN(pieces, 0, 4).Draw(t, "pieces"), ""), "/")
		asBrowsersReadIt := strings.NewReplacer("\\", "/", "\t", "", "\n", "", "\r", "").Replace(path)
		if !strings.HasPrefix(asBrowsersReadIt, "/") || strings.HasPrefix(asBrowsersReadIt, "//") {
			t.Fatalf("%q leaves this server", path)
		}
	})
}
