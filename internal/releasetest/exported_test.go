package releasetest

import (
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"
	"testing"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/packages"
)

func TestThePlannersExportedNamesStayCompatible(t *testing.T) {
	t.Parallel()
	exported := exportedPackages(t)
	eachRelease(t, func(t *testing.T, dir string) {
		for _, pkg := range exported {
			for _, change := range apidiff.Changes(released(t, dir, pkg), pkg).Changes {
				if !change.Compatible {
					t.Errorf("%s: %s", pkg.Name(), change.Message)
				}
			}
		}
	})
}

func exportedPackages(t *testing.T) (exported []*types.Package) {
	t.Helper()
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes}, module+"/planner", module+"/planner/vrplib")
	must(t, err)
	for _, pkg := range loaded {
		if len(pkg.Errors) > 0 {
			t.Fatal(pkg.Errors)
		}
		exported = append(exported, pkg.Types)
	}
	return exported
}

func declarationsFile(pkg *types.Package) string { return pkg.Name() + ".go.txt" }

// released reads the declarations that a release had of a package.
func released(t *testing.T, dir string, pkg *types.Package) *types.Package {
	t.Helper()
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, declarationsFile(pkg), read(t, dir, declarationsFile(pkg)), 0)
	must(t, err)
	config := types.Config{IgnoreFuncBodies: true, Importer: importsOf{pkg}}
	old, err := config.Check(pkg.Path(), files, []*ast.File{file}, nil)
	must(t, err)
	return old
}

type importsOf struct{ pkg *types.Package }

func (i importsOf) Import(path string) (*types.Package, error) {
	for _, imported := range i.pkg.Imports() {
		if imported.Path() == path {
			imported.MarkComplete() // It has every name that the package's own declarations use.
			return imported, nil
		}
	}
	return nil, fmt.Errorf("%s no longer imports it", i.pkg.Name())
}

// declarations writes a package's exported names as Go with empty bodies. Unlike the export data that the
// apidiff command keeps, that can be reviewed, and any later version of Go reads it.
func declarations(t *testing.T, pkg *types.Package) []byte {
	t.Helper()
	imports := map[string]bool{}
	qualify := func(other *types.Package) string {
		if other == pkg {
			return ""
		}
		imports[fmt.Sprintf("import %q\n", other.Path())] = true
		return other.Name()
	}
	var body strings.Builder
	for _, name := range slices.DeleteFunc(pkg.Scope().Names(), func(name string) bool { return !token.IsExported(name) }) {
		switch object := pkg.Scope().Lookup(name).(type) {
		case *types.Const:
			declared, _, _ := strings.Cut(types.ObjectString(object, qualify), " untyped ")
			fmt.Fprintf(&body, "%s = %s\n", declared, object.Val().ExactString())
		case *types.TypeName:
			body.WriteString(typeDeclaration(object.Type().(*types.Named), qualify))
		case *types.Func:
			fmt.Fprintln(&body, types.ObjectString(object, qualify), "{}")
		default:
			fmt.Fprintln(&body, types.ObjectString(object, qualify))
		}
	}
	source, err := format.Source(fmt.Appendf(nil, "package %s\n%s%s", pkg.Name(), strings.Join(slices.Sorted(maps.Keys(imports)), ""), &body))
	must(t, err)
	return source
}

func typeDeclaration(named *types.Named, qualify types.Qualifier) string {
	var definition string
	if fields, ok := named.Underlying().(*types.Struct); !ok {
		definition = types.TypeString(named.Underlying(), qualify)
	} else {
		definition = "struct {\n"
		hidden := ""
		for field := range fields.Fields() {
			switch {
			case field.Exported() && field.Embedded():
				definition += types.TypeString(field.Type(), qualify) + "\n"
			case field.Exported():
				definition += field.Name() + " " + types.TypeString(field.Type(), qualify) + "\n"
			case !types.Comparable(field.Type()):
				hidden = "_ func() // not comparable\n"
			}
		}
		definition += hidden + "}"
	}
	declaration := fmt.Sprintf("type %s %s\n", types.TypeString(named, qualify), definition)
	for method := range named.Methods() {
		if signature := method.Signature(); method.Exported() {
			declaration += fmt.Sprintf("func (%s) %s%s {}\n", types.TypeString(signature.Recv().Type(), qualify),
				method.Name(), strings.TrimPrefix(types.TypeString(signature, qualify), "func"))
		}
	}
	return declaration
}
