package web

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/urls"
)

type webhookPages struct{ *server }

func mountWebhooks(r router) {
	h := webhookPages{r.server}
	r.admin.GET(urls.Webhooks, h.status)
	r.admin.POST(urls.SendWebhooksAgain, h.sendAgain)
}

func (h webhookPages) status(c echo.Context) error {
	status, err := h.Webhooks.Status(c.Request().Context())
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, views.WebhooksPage(status))
}

func (h webhookPages) sendAgain(c echo.Context) error {
	count, err := h.Webhooks.SendAgain(c.Request().Context())
	if err != nil {
		return err
	}
	if count == 0 {
		return redirect(c, urls.Webhooks, "There was nothing left to send again.")
	}
	return redirect(c, urls.Webhooks, "Sending "+words.Plural(count, "message")+" again.")
}
