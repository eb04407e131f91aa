package db_test

import (
	"net"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgproto3"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/dbtest"
)

func TestAUserWhoDoesNotOwnTheDatabaseIsToldWhatToAskFor(t *testing.T) {
	t.Parallel()
	url := dbtest.EmptyURL(t)
	owner, err := pgx.Connect(t.Context(), url)
	if err != nil {
		t.Fatal(err)
	}
	defer owner.Close(t.Context())
	_, err = owner.Exec(t.Context(), "drop role if exists guest; create role guest login; revoke create on schema public from public")
	if err != nil {
		t.Fatal(err)
	}

	_, err = db.Open(t.Context(), url+"&user=guest")
	if want := `ALTER DATABASE "` + owner.Config().Database + `" OWNER TO "guest"`; err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestOnlyAPoolerInTransactionModeIsWarnedOf(t *testing.T) {
	t.Parallel()
	if warning := db.PoolerWarning(t.Context(), dbtest.EmptyURL(t)); warning != "" {
		t.Errorf("Postgres itself gets the warning %q", warning)
	}
	pooler, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer pooler.Close()
	go func() {
		for client, err := pooler.Accept(); err == nil; client, err = pooler.Accept() {
			go answerFromOneSession(client)
		}
	}()
	if warning := db.PoolerWarning(t.Context(), "postgres://fleetplan@"+pooler.Addr().String()+"?sslmode=disable"); !strings.Contains(warning, "pool_mode to session") {
		t.Errorf("a pooler gets the warning %q", warning)
	}
}

// answerFromOneSession tells every client the same process id, as a pooler does that lends one session to each in turn.
func answerFromOneSession(client net.Conn) {
	defer client.Close()
	server := pgproto3.NewBackend(client, client)
	_, err := server.ReceiveStartupMessage()
	server.Send(&pgproto3.AuthenticationOk{})
	server.Send(&pgproto3.ParameterStatus{Name: "client_encoding", Value: "UTF8"})
	server.Send(&pgproto3.ParameterStatus{Name: "standard_conforming_strings", Value: "on"})
	for err == nil {
		server.Send(&pgproto3.ReadyForQuery{TxStatus: 'I'})
		_ = server.Flush() // Receive fails too.
		_, err = server.Receive()
		server.Send(&pgproto3.RowDescription{Fields: []pgproto3.FieldDescription{{Name: []byte("pid"), DataTypeOID: 23}}})
		server.Send(&pgproto3.DataRow{Values: [][]byte{[]byte("4711")}})
		server.Send(&pgproto3.CommandComplete{CommandTag: []byte("SELECT 1")})
	}
}
