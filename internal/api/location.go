package api

import (
	"strconv"

	"github.com/danielgtaylor/huma/v2"
)

// DescribeLocations adds the header Location to each operation that makes something which has a path of its own.
func DescribeLocations(document *huma.OpenAPI) {
	for path, item := range document.Paths {
		if item.Post != nil && document.Paths[path+"/{id}"] != nil {
			item.Post.Responses[strconv.Itoa(item.Post.DefaultStatus)].Headers = map[string]*huma.Param{
				"Location": {Description: "The path of what was made.", Schema: &huma.Schema{Type: huma.TypeString}},
			}
		}
	}
}
