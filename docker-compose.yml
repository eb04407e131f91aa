# Start:          docker compose up --build -d, then open http://127.0.0.1:8080
# First sign-in:  "docker compose logs app" shows a one-time link that makes the administrator.
# Road distances for a car: put a map extract at osrm/map.osm.pbf, then
#                 FLEETPLAN_OSRM_URL=http://osrm:5000 docker compose --profile osrm up -d

services:
  app:
    build: .
    environment:
      DATABASE_URL: postgres://fleetplan@db:5432/fleetplan?sslmode=disable
      PGPASSWORD: ${POSTGRES_PASSWORD:-fleetplan}
      FLEETPLAN_OSRM_URL: ${FLEETPLAN_OSRM_URL:-}
      FLEETPLAN_PUBLIC_URL: ${FLEETPLAN_PUBLIC_URL:-}
      FLEETPLAN_WEBHOOK_URL: ${FLEETPLAN_WEBHOOK_URL:-}
      FLEETPLAN_WEBHOOK_SECRET: ${FLEETPLAN_WEBHOOK_SECRET:-}
    ports:
      - 127.0.0.1:8080:8080
    depends_on:
      db:
        condition: service_healthy
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:8080/healthz"]
      interval: 10s
      start_period: 30s
    stop_grace_period: 30s
    restart: unless-stopped

  # It publishes no port, so other machines cannot reach it.
  db:
    image: postgres:17
    environment:
      POSTGRES_USER: fleetplan
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-fleetplan}
    volumes:
      - db:/var/lib/postgresql/data
    shm_size: 256mb
    healthcheck:
      # Over TCP, because the image's first start briefly runs a server on the socket alone.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, fleetplan]
      interval: 2s
      retries: 30
    restart: unless-stopped

  osrm:
    profiles: [osrm]
    # It routes a car: no height, weight or lorry ban is heeded, and the times are a car's.
    image: ${OSRM_IMAGE:-ghcr.io/project-osrm/osrm-backend:v26.10.0-debian}
    working_dir: /data
    volumes:
      - ./osrm:/data
    # The road network is prepared once, and again when the extract is newer or OSRM has another version.
    command:
      - sh
      - -ec
      - |
        if [ "$$(cat prepared 2>/dev/null)" != "$$(osrm-routed --version)" ] || [ map.osm.pbf -nt prepared ]; then
          osrm-extract -p /opt/car.lua map.osm.pbf
          osrm-partition map.osrm
          osrm-customize map.osrm
          osrm-routed --version > prepared
        fi
        exec osrm-routed --algorithm mld map.osrm
    restart: unless-stopped

volumes:
  db:
