# A server for many districts. docs/server.md says what to put in .env, and how to add HTTPS.
name: meliorweb

x-environment: &environment
  DATABASE_URL: postgresql://meliorweb:${POSTGRES_PASSWORD:?set it in .env}@db:5432/meliorweb
  REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379/0
  MELIORWEB_HOSTS: ${MELIORWEB_HOSTS:?set it in .env}
  MELIORWEB_HTTPS: ${MELIORWEB_HTTPS:-1}
  MELIORWEB_SECRET_KEY: ${MELIORWEB_SECRET_KEY:-}
  MELIORWEB_API_RATE: ${MELIORWEB_API_RATE:-1200/minute}
  MELIORWEB_HEARTBEAT_S: ${MELIORWEB_HEARTBEAT_S:-}
  MELIORWEB_TIME_LIMIT_S: ${MELIORWEB_TIME_LIMIT_S:-}
  MELIORWEB_THREADS: ${MELIORWEB_THREADS:-1}

x-product: &product
  build: .
  environment: *environment
  volumes: ["data:/data"]
  init: true
  restart: unless-stopped
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

services:
  web:
    <<: *product
    command: >-
      gunicorn meliorweb.wsgi --bind=0.0.0.0:8000 --workers=${WEB_PROCESSES:-2} --threads=8 --timeout=120
    ports: ["127.0.0.1:${WEB_PORT:-8000}:8000"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as web; web.urlopen('http://127.0.0.1:8000/healthz')"]
      start_period: 60s

  worker:
    <<: *product
    command: meliorweb worker --long=${LONG_PROCESSES:-2} --quick=${QUICK_PROCESSES:-1} --alive-file=alive
    stop_grace_period: 1m
    healthcheck:
      test: [CMD-SHELL, "find alive -mmin -2 | grep -q ."]
      start_period: 60s

  migrate:
    <<: *product
    command: meliorweb migrate --no-input
    restart: "no"
    healthcheck: {disable: true}
    depends_on:
      db: {condition: service_healthy}

  db:
    image: postgres:17
    command: postgres -c shared_buffers=256MB -c random_page_cost=1.1 -c jit=off
    environment:
      POSTGRES_USER: meliorweb
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
      # Text then sorts as on SQLite, and no upgrade of the image can change the order of an index.
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --no-locale
    volumes: ["database:/var/lib/postgresql/data"]
    shm_size: 256mb
    restart: unless-stopped
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --port=5432, --username=meliorweb]
      interval: 5s
      start_period: 60s

  # It keeps nothing on disk: the queue is in the database, and Redis only wakes the workers.
  redis:
    image: redis:7
    command: [redis-server, --save, "", --requirepass, "${REDIS_PASSWORD:?set it in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    restart: unless-stopped
    healthcheck:
      test: [CMD, redis-cli, -e, -h, 127.0.0.1, -p, "6379", ping]
      interval: 5s

volumes:
  data:
  database:
