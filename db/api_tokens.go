package db

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype/zeronull"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

const selectAPITokens = `
	select t.id, t.name, t.role, t.user_id, u.name, t.created_at, t.last_used_at, t.expires_at, t.revoked_at
	from api_tokens t join users u on u.id = t.user_id`

const tokenHolds = `(t.revoked_at is null and (t.expires_at is null or t.expires_at > now()))`

func scanAPIToken(row pgx.CollectableRow) (fleet.APIToken, error) {
	var (
		token                  fleet.APIToken
		role                   string
		used, expires, revoked zeronull.Timestamptz
	)
	err := row.Scan(&token.ID, &token.Name, &role, &token.UserID, &token.UserName, &token.Created, &used, &expires, &revoked)
	token.Role, token.LastUsed, token.Expires, token.Revoked = fleet.ParseRole(role), time.Time(used), time.Time(expires), time.Time(revoked)
	return token, err
}

// AddAPIToken stores a token under the hash of its secret. An expired token gives up its name to it.
func (d *DB) AddAPIToken(ctx context.Context, token fleet.APIToken, hash []byte) error {
	_, err := d.q.Exec(ctx, `
		update api_tokens set revoked_at = now()
		where user_id = $1 and name = $2 and revoked_at is null and expires_at < now()`, token.UserID, token.Name)
	if err != nil {
		return err
	}
	_, err = d.q.Exec(ctx, `insert into api_tokens (user_id, name, role, token_hash, expires_at) values ($1, $2, $3, $4, $5)`,
		token.UserID, token.Name, token.Role.String(), hash, zeronull.Timestamptz(token.Expires))
	return taken(err, "name", "You already have a token named %q. Choose another name, or revoke that one.", token.Name)
}

// APITokens lists a user's tokens, or those of all users: newest first, those that have ended last.
func (d *DB) APITokens(ctx context.Context, userID int64, allUsers bool) ([]fleet.APIToken, error) {
	rows := d.selectRows(ctx, selectAPITokens+`
		where t.user_id = $1 or $2 order by `+tokenHolds+` desc, t.id desc`, userID, allUsers)
	return pgx.CollectRows(rows, scanAPIToken)
}

// RevokeAPIToken ends a token of the user, or of any user. Doing so twice changes nothing.
func (d *DB) RevokeAPIToken(ctx context.Context, id, userID int64, anyUser bool) error {
	return notFound(d.q.QueryRow(ctx, `
		update api_tokens set revoked_at = coalesce(revoked_at, now())
		where id = $1 and (user_id = $2 or $3) returning id`, id, userID, anyUser).Scan(&id))
}

// UseAPIToken returns the token with the hash, unless it has ended. It notes the use at most once a minute,
// so that a program that polls does not write with every request.
func (d *DB) UseAPIToken(ctx context.Context, hash []byte) (fleet.APIToken, error) {
	rows := d.selectRows(ctx, `
		with used as (
			update api_tokens t set last_used_at = now()
			where token_hash = $1 and `+tokenHolds+`
				and (last_used_at is null or last_used_at < now() - interval '1 minute')
		)`+selectAPITokens+` where t.token_hash = $1 and `+tokenHolds, hash)
	token, err := pgx.CollectOneRow(rows, scanAPIToken)
	return token, notFound(err)
}
