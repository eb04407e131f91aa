package web

import (
	"encoding/base64"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"
)

const (
	flashCookie = "fleetplan_flash"

	// maxFlashBytes keeps the cookie under the 4 kB that browsers accept.
	maxFlashBytes = 2000
)

// flash leaves a message for the next page to show once.
func flash(c echo.Context, message string) {
	message = strings.ToValidUTF8(message[:min(len(message), maxFlashBytes)], "")
	setFlashCookie(c, base64.RawURLEncoding.EncodeToString([]byte(message)), 60)
}

// takeFlash returns the waiting message, if any, and clears it.
func takeFlash(c echo.Context) string {
	cookie, err := c.Cookie(flashCookie)
	if err != nil {
		return ""
	}
	setFlashCookie(c, "", -1)
	message, _ := base64.RawURLEncoding.DecodeString(cookie.Value)
	return string(message)
}

func setFlashCookie(c echo.Context, value string, seconds int) {
	c.SetCookie(&http.Cookie{
		Name: flashCookie, Value: value, Path: "/", MaxAge: seconds,
		HttpOnly: true, SameSite: http.SameSiteLaxMode, Secure: c.Scheme() == "https",
	})
}
