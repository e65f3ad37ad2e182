# A team's Crossover. docs/team.md says what to put in .env.

x-crossover: &crossover
  build: .
  restart: unless-stopped
  depends_on:
    postgres: { condition: service_healthy }

x-database: &database
  CROSSOVER_DATABASE: postgres://crossover@postgres/crossover
  PGPASSWORD: ${CROSSOVER_DB_PASSWORD:?Set CROSSOVER_DB_PASSWORD in .env}

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: crossover
      POSTGRES_PASSWORD: ${CROSSOVER_DB_PASSWORD:?Set CROSSOVER_DB_PASSWORD in .env}
      POSTGRES_INITDB_ARGS: --data-checksums
    ports:
      - ${CROSSOVER_DB_LISTEN:-127.0.0.1:5432}:5432
    volumes:
      - record:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the image's first start runs a temporary server on the socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=crossover]
      interval: 5s
      retries: 20

  worker:
    <<: *crossover
    profiles: [workers]
    command: [worker]
    environment: *database

volumes:
  record:
