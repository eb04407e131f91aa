package fleet

import "context"

type actorKey struct{}

// WithActor returns a context whose work is recorded under a user's name.
func WithActor(ctx context.Context, name string) context.Context {
	return context.WithValue(ctx, actorKey{}, name)
}

// Actor returns the name given to WithActor, or nothing.
func Actor(ctx context.Context) string {
	name, _ := ctx.Value(actorKey{}).(string)
	return name
}
