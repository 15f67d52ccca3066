FROM python:3.11-slim AS build
COPY . /source
RUN python -m venv /opt/meliorweb && /opt/meliorweb/bin/pip install --no-cache-dir "/source[server]"

FROM python:3.11-slim
RUN useradd --create-home --uid 10001 meliorweb && install -d -o meliorweb -g meliorweb -m 700 /data
COPY --from=build /opt/meliorweb /opt/meliorweb
# The package's own folder is read-only, so numba keeps the compiled simulator elsewhere.
ENV PATH=/opt/meliorweb/bin:$PATH MELIORWEB_DATA_DIR=/data NUMBA_CACHE_DIR=/data/compiled PYTHONUNBUFFERED=1
USER meliorweb
WORKDIR /home/meliorweb
VOLUME /data
EXPOSE 8000
HEALTHCHECK --start-period=60s \
    CMD ["python", "-c", "import urllib.request as web; web.urlopen('http://127.0.0.1:8000/healthz')"]

# Alone, the image is a one-office installation. docker-compose.yml gives it other commands.
CMD ["meliorweb", "serve", "--host", "0.0.0.0"]
