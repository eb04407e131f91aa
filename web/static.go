package web

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/hex"
	"io/fs"
	"net/http"
	"path"
	"strings"
	"sync"
	"time"

	"github.com/labstack/echo/v4"
)

//go:embed static
var staticFiles embed.FS

const stylesheet = "app.css"

// assets are the static files by their path under /static/, and a version that changes when any of them does.
type assets struct {
	files   map[string][]byte
	version string
}

var static = sync.OnceValue(func() assets {
	a := assets{files: map[string][]byte{}}
	hash := sha256.New()
	// Reading embedded files cannot fail. They come in the order of their names, which is that of the cascade.
	_ = fs.WalkDir(staticFiles, "static", func(file string, entry fs.DirEntry, _ error) error {
		if entry.IsDir() {
			return nil
		}
		content, _ := staticFiles.ReadFile(file)
		hash.Write(content)
		name := strings.TrimPrefix(file, "static/")
		if path.Dir(name) == "css" {
			name = stylesheet
		}
		a.files[name] = append(a.files[name], content...)
		return nil
	})
	a.version = hex.EncodeToString(hash.Sum(nil)[:6])
	return a
})

// hasLeaflet reports whether the build embedded the map library, which a plain "go install" does not.
func hasLeaflet() bool { return static().files["leaflet/leaflet.js"] != nil }

// serveStatic has browsers ask whether their copy is still current, so that an upgrade never mixes old scripts with new pages.
func serveStatic(c echo.Context) error { return serveAsset(c, c.Param("*")) }

func serveAsset(c echo.Context, name string) error {
	a := static()
	content, ok := a.files[name]
	if !ok {
		return echo.ErrNotFound
	}
	header := c.Response().Header()
	header.Set("ETag", `W/"`+a.version+`"`)
	if path.Ext(name) == ".js" {
		// Windows may have it registered as plain text, which browsers refuse to run.
		header.Set(echo.HeaderContentType, "text/javascript; charset=utf-8")
	}
	http.ServeContent(c.Response(), c.Request(), name, time.Time{}, bytes.NewReader(content))
	return nil
}
