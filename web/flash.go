package web

import (
	"encoding/base64"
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
	setCookie(c, flashCookie, base64.RawURLEncoding.EncodeToString([]byte(message)), 60)
}

// takeFlash returns the waiting message, if any, and clears it.
func takeFlash(c echo.Context) string {
	cookie, err := c.Cookie(flashCookie)
	if err != nil {
		return ""
	}
	setCookie(c, flashCookie, "", -1)
	message, _ := base64.RawURLEncoding.DecodeString(cookie.Value)
	return string(message)
}
