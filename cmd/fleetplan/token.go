package main

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/fleetplan/fleetplan/internal/access"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// operator is whoever can reach the database, and so may see and revoke every token.
var operator = fleet.User{Role: fleet.Administrator}

func tokenCommand() *cobra.Command {
	var database databaseFlags
	cmd := &cobra.Command{
		Use:   "token",
		Short: "Add, list and revoke API tokens",
		Long:  "Manage API tokens in the database of \"fleetplan serve\", whether or not that is running.",
		Args:  cobra.NoArgs,
		RunE:  func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	database.register(cmd)
	for _, sub := range []*cobra.Command{tokenAddCommand(&database), tokenListCommand(&database), tokenRevokeCommand(&database)} {
		sub.PreRunE = func(*cobra.Command, []string) error { return database.requireData() }
		cmd.AddCommand(sub)
	}
	return cmd
}

func tokenAddCommand(database *databaseFlags) *cobra.Command {
	var (
		role string
		days int
	)
	cmd := &cobra.Command{
		Use:     "add USER NAME",
		Short:   "Make a token that acts for a user, and print it",
		Long:    "Make a token that acts for a user, and print it. It is not shown again.\nWithout --role it has its user's role, but at most a dispatcher's.",
		Example: `  fleetplan token add office "Order system" --days 90`,
		Args:    cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			return database.withAccess(cmd.Context(), func(service *access.Service) error {
				user, err := userNamed(cmd.Context(), service, args[0])
				if err != nil {
					return err
				}
				token := fleet.APIToken{Name: args[1], Role: fleet.ParseRole(role)}.ExpiringAfter(days)
				if token.Role == fleet.Nobody {
					token.Role = min(user.Role, fleet.Dispatcher)
				}
				secret, err := service.AddAPIToken(cmd.Context(), user, token)
				if err != nil {
					return err
				}
				_, err = fmt.Fprintln(cmd.OutOrStdout(), secret)
				return err
			})
		},
	}
	addChoice(cmd, &role, "role", "the most that the token may do", fleet.Viewer.String(), fleet.Dispatcher.String(), fleet.Administrator.String())
	cmd.Flags().Var(&count{&days, fleet.MostTokenDays}, "days", "let it expire after `N` days (default never)")
	return cmd
}

func tokenListCommand(database *databaseFlags) *cobra.Command {
	return &cobra.Command{
		Use:   "list",
		Short: "List every user's tokens",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return database.withAccess(cmd.Context(), func(service *access.Service) error {
				tokens, err := service.APITokens(cmd.Context(), operator)
				if err != nil {
					return err
				}
				return printTokens(cmd.OutOrStdout(), tokens)
			})
		},
	}
}

func printTokens(w io.Writer, tokens []fleet.APIToken) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "ID\tNAME\tUSER\tROLE\tEXPIRES\tSTATE")
	for _, token := range tokens {
		expires, state := "never", "active"
		if !token.Expires.IsZero() {
			expires = token.Expires.UTC().Format("2006-01-02 15:04 MST")
		}
		if token.Expired(time.Now()) {
			state = "expired"
		} else if !token.Revoked.IsZero() {
			state = "revoked"
		}
		fmt.Fprintf(table, "%d\t%s\t%s\t%s\t%s\t%s\n", token.ID, token.Name, token.UserName, token.Role, expires, state)
	}
	return table.Flush()
}

func tokenRevokeCommand(database *databaseFlags) *cobra.Command {
	return &cobra.Command{
		Use:   "revoke ID",
		Short: "End a token at once",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			id, _ := strconv.ParseInt(args[0], 10, 64) // what is no number is not found
			return database.withAccess(cmd.Context(), func(service *access.Service) error {
				err := service.RevokeAPIToken(cmd.Context(), operator, id)
				if errors.Is(err, fleet.ErrNotFound) {
					return fleet.Invalid{{Message: fmt.Sprintf(`there is no token %q. Take its ID from "fleetplan token list"`, args[0])}}
				}
				if err != nil {
					return err
				}
				_, err = fmt.Fprintf(cmd.OutOrStdout(), "Token %d is revoked.\n", id)
				return err
			})
		},
	}
}
