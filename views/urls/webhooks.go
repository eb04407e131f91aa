package urls

// The page on webhooks, and its one action.
const (
	Webhooks          = "/webhooks"
	SendWebhooksAgain = "/webhooks/again"
)
