package web

import (
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"

	"github.com/labstack/echo/v4"
)

// securityHeaders lets a page load nothing but this server's files and the map's tiles.
func securityHeaders(tileURL string) (echo.MiddlewareFunc, error) {
	tiles, err := tileSource(tileURL)
	if err != nil {
		return nil, err
	}
	headers := map[string]string{
		"Content-Security-Policy": strings.Join([]string{
			"default-src 'none'", "script-src 'self'", "style-src 'self'", "connect-src 'self'",
			strings.TrimSpace("img-src 'self' data: " + tiles),
			"form-action 'self'", "base-uri 'none'", "frame-ancestors 'none'",
		}, "; "),
		// OpenStreetMap's tile servers ask for a Referer. They get the origin, never a path with a token in it.
		"Referrer-Policy":            "strict-origin-when-cross-origin",
		"X-Content-Type-Options":     "nosniff",
		"Cross-Origin-Opener-Policy": "same-origin",
		"Permissions-Policy":         "camera=(), microphone=(), geolocation=()",
		// This lets Back return to a page just as it was left. The guard forbids that where someone is signed in.
		"Cache-Control": "private, no-cache",
	}
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			for name, value := range headers {
				c.Response().Header().Set(name, value)
			}
			return next(c)
		}
	}, nil
}

// tileSource returns the policy's source for a tile template. Leaflet puts one of several subdomains for {s}.
func tileSource(template string) (string, error) {
	if template == "" {
		return "", nil
	}
	source, ok := originOf(strings.Replace(template, "://{s}.", "://*.", 1))
	if !ok || !strings.Contains(template, "{z}") {
		// The address is not quoted: providers put their keys in it.
		return "", errors.New("the tile address must look like https://tiles.example.com/{z}/{x}/{y}.png")
	}
	return source, nil
}

func originOf(address string) (string, bool) {
	u, err := url.Parse(address)
	if err != nil || u.Host == "" || strings.ContainsAny(u.Host, ";,'") || (u.Scheme != "http" && u.Scheme != "https") {
		return "", false
	}
	return u.Scheme + "://" + u.Host, true
}

// refuseCrossOriginWrites stops another site's page from posting here with a user's cookies.
func refuseCrossOriginWrites(publicURL string) (echo.MiddlewareFunc, error) {
	protection := http.NewCrossOriginProtection()
	if publicURL != "" {
		origin, ok := originOf(publicURL)
		if !ok || strings.TrimSuffix(publicURL, "/") != origin {
			return nil, fmt.Errorf("the public address %q must look like https://plan.example.com, with no path", publicURL)
		}
		// A proxy may rewrite Host, which older browsers' requests are checked against.
		if err := protection.AddTrustedOrigin(origin); err != nil {
			return nil, err
		}
	}
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			// A driver's link needs no cookie, and its page names no origin, since it sends no Referer.
			if protection.Check(c.Request()) != nil && !strings.HasPrefix(c.Path(), drivePattern) {
				return echo.NewHTTPError(http.StatusForbidden,
					"This form was sent from another site, so nothing was changed. Open Fleetplan itself and try again.")
			}
			return next(c)
		}
	}, nil
}
