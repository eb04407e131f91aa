FROM node:22-alpine AS leaflet
WORKDIR /src
COPY package.json package-lock.json .npmrc ./
RUN npm ci --omit=dev --ignore-scripts \
 && cd node_modules/leaflet && mkdir /leaflet \
 && cp -R dist/leaflet.js dist/leaflet.css dist/images LICENSE /leaflet

FROM golang:1.26-alpine AS build
WORKDIR /src
COPY . .
COPY --from=leaflet /leaflet web/static/leaflet
ARG VERSION=development
RUN --mount=type=cache,target=/go/pkg/mod --mount=type=cache,target=/root/.cache/go-build \
    CGO_ENABLED=0 go build -trimpath -o /fleetplan \
    -ldflags "-s -w -X github.com/fleetplan/fleetplan/internal/version.release=$VERSION" ./cmd/fleetplan

# The image has no Postgres: set DATABASE_URL.
FROM alpine:3.22
COPY --from=build /fleetplan /usr/local/bin/fleetplan
USER nobody
ENV FLEETPLAN_ADDR=0.0.0.0:8080 FLEETPLAN_LOG_FORMAT=json
EXPOSE 8080
ENTRYPOINT ["fleetplan"]
CMD ["serve"]
