package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/fleetplan/fleetplan/internal/access"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

const passwordHelp = "The password is asked for, or read from the first line of standard input."

func userCommand() *cobra.Command {
	var database databaseFlags
	cmd := &cobra.Command{
		Use:   "user",
		Short: "Add and list users, and set their passwords",
		Long:  "Manage accounts in the database of \"fleetplan serve\", whether or not that is running.",
		Args:  cobra.NoArgs,
		RunE:  func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	database.register(cmd)
	cmd.AddCommand(userAddCommand(&database), userPasswordCommand(&database), userListCommand(&database))
	return cmd
}

func userAddCommand(database *databaseFlags) *cobra.Command {
	var role string
	cmd := &cobra.Command{
		Use:   "add NAME",
		Short: "Add a user",
		Long: "Add a user. The first one turns accounts on: from then on everyone signs in.\n" +
			"Without --role, the first user is an administrator and later ones are dispatchers.\n" + passwordHelp,
		Example: "  fleetplan user add admin\n  fleetplan user add office --role viewer < password.txt",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			password, err := readPassword(cmd)
			if err != nil {
				return err
			}
			return database.withAccess(cmd.Context(), func(service *access.Service) error {
				return addUser(cmd, service, fleet.User{Name: args[0], Role: fleet.ParseRole(role)}, password)
			})
		},
	}
	addChoice(cmd, &role, "role", "what the user may do", fleet.Viewer.String(), fleet.Dispatcher.String(), fleet.Administrator.String())
	return cmd
}

func addUser(cmd *cobra.Command, service *access.Service, user fleet.User, password string) error {
	others, err := service.HasAccounts(cmd.Context())
	if err != nil {
		return err
	}
	if user.Role == fleet.Nobody {
		user.Role = fleet.Administrator
		if others {
			user.Role = fleet.Dispatcher
		}
	}
	if user, err = service.AddUser(cmd.Context(), user, password); err != nil {
		return err
	}
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "Added %s as %s.\n", user.Name, user.Role)
	return err
}

func userPasswordCommand(database *databaseFlags) *cobra.Command {
	return &cobra.Command{
		Use:     "password NAME",
		Short:   "Set a user's password and end their sign-ins",
		Long:    "Set a user's password and end their sign-ins.\n" + passwordHelp,
		Args:    cobra.ExactArgs(1),
		PreRunE: func(*cobra.Command, []string) error { return database.requireData() },
		RunE: func(cmd *cobra.Command, args []string) error {
			password, err := readPassword(cmd)
			if err != nil {
				return err
			}
			return database.withAccess(cmd.Context(), func(service *access.Service) error {
				return resetPassword(cmd, service, args[0], password)
			})
		},
	}
}

func userNamed(ctx context.Context, service *access.Service, name string) (fleet.User, error) {
	user, err := service.UserNamed(ctx, name)
	if errors.Is(err, fleet.ErrNotFound) {
		return user, fleet.Invalid{{Message: fmt.Sprintf(`there is no user named %q. See "fleetplan user list"`, name)}}
	}
	return user, err
}

func resetPassword(cmd *cobra.Command, service *access.Service, name, password string) error {
	user, err := userNamed(cmd.Context(), service, name)
	if err != nil {
		return err
	}
	if _, err := service.ResetPassword(cmd.Context(), user.ID, password); err != nil {
		return err
	}
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s has a new password, and is signed out everywhere.\n", user.Name)
	return err
}

func userListCommand(database *databaseFlags) *cobra.Command {
	return &cobra.Command{
		Use:     "list",
		Short:   "List the users",
		Args:    cobra.NoArgs,
		PreRunE: func(*cobra.Command, []string) error { return database.requireData() },
		RunE: func(cmd *cobra.Command, _ []string) error {
			return database.withAccess(cmd.Context(), func(service *access.Service) error {
				users, err := service.Users(cmd.Context())
				if err != nil {
					return err
				}
				return printUsers(cmd.OutOrStdout(), users)
			})
		},
	}
}

func printUsers(w io.Writer, users []fleet.User) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "NAME\tROLE\tSTATE")
	for _, user := range users {
		state := "active"
		if user.Disabled {
			state = "disabled"
		}
		fmt.Fprintf(table, "%s\t%s\t%s\n", user.Name, user.Role, state)
	}
	return table.Flush()
}
