# Start:          docker compose up --build -d, then open http://127.0.0.1:8080
# First sign-in:  "docker compose logs app" shows a one-time link that makes the administrator.
# Road distances: put a map extract at osrm/map.osm.pbf, then
#                 FLEETPLAN_OSRM_URL=http://osrm:5000 docker compose --profile osrm up -d

services:
  app:
    build: .
    environment:
      DATABASE_URL: postgres://fleetplan@db:5432/fleetplan?sslmode=disable
      PGPASSWORD: ${POSTGRES_PASSWORD:-fleetplan}
      FLEETPLAN_OSRM_URL: ${FLEETPLAN_OSRM_URL:-}
      FLEETPLAN_PUBLIC_URL: ${FLEETPLAN_PUBLIC_URL:-}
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
    # The last version tagged on Docker Hub. OSRM publishes newer images elsewhere: name one in OSRM_IMAGE.
    image: ${OSRM_IMAGE:-osrm/osrm-backend:v5.25.0}
    working_dir: /data
    volumes:
      - ./osrm:/data
    # The road network is prepared once, and again when the extract is newer.
    command:
      - sh
      - -ec
      - |
        if [ ! -e prepared ] || [ map.osm.pbf -nt prepared ]; then
          osrm-extract -p /opt/car.lua map.osm.pbf
          osrm-partition map.osrm
          osrm-customize map.osrm
          touch prepared
        fi
        exec osrm-routed --algorithm mld map.osrm
    restart: unless-stopped

volumes:
  db:
