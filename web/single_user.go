package web

import (
	"fmt"
	"net/http"
	"net/netip"
	"net/url"
	"strings"

	"github.com/labstack/echo/v4"
)

// shared reports whether other machines can reach the server, which then needs accounts.
func (c Config) shared() bool { return c.PublicURL != "" || !isLoopback(c.Addr) }

// checkLocal refuses a request that has reached a loopback address without being meant for it: one
// passed on by a proxy, or sent by a page whose own name was made to point here (DNS rebinding).
func checkLocal(r *http.Request) error {
	const wayOut = `Without accounts, Fleetplan answers only on its own computer, at localhost. To share it, add the first user with "fleetplan user add NAME".`
	if !isLoopback(r.Host) {
		return echo.NewHTTPError(http.StatusForbidden, fmt.Sprintf("This request was for %q. %s", r.Host, wayOut))
	}
	for name := range r.Header {
		if name == "Forwarded" || name == "Via" || name == "X-Real-Ip" || strings.HasPrefix(name, "X-Forwarded-") {
			return echo.NewHTTPError(http.StatusForbidden, "This request came through a proxy. "+wayOut)
		}
	}
	return nil
}

// isLoopback reports whether a host, with or without a port, can only ever be this machine.
// It asks no DNS server, as that is what an attacker would control.
func isLoopback(hostPort string) bool {
	host := strings.ToLower((&url.URL{Host: hostPort}).Hostname())
	if ip, err := netip.ParseAddr(host); err == nil {
		return ip.IsLoopback()
	}
	return host == "localhost" || strings.HasSuffix(host, ".localhost")
}
