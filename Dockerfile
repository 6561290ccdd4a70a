# Build it beside one tarball from `npm pack`. docs/containers.md has the steps.

# Any glibc Linux with Node 20.19 or later. The tarball has no binaries for Alpine.
ARG BASE=node:22-bookworm-slim
FROM ${BASE}

# ADD unpacks the tarball, into /opt/hvac/package. It carries all that it needs.
ADD hvac-*.tgz /opt/hvac/
RUN ln -s /opt/hvac/package/bundle/dist/cli/main.js /usr/local/bin/hvac \
  && mkdir -m 700 /data \
  && chown 1000:1000 /data

ENV HVAC_DATA_DIR=/data
WORKDIR /data
VOLUME /data
USER 1000:1000
EXPOSE 8370

# The running hub leaves its address in hub.json, so the check follows a changed port.
HEALTHCHECK --interval=30s --timeout=10s --start-period=60s \
  CMD ["node", "-e", "fetch(require('/data/hub.json').url + '/healthz').then(({ ok }) => process.exit(ok ? 0 : 1))"]

# No shell stands between, so the signal reaches the hub.
STOPSIGNAL SIGTERM
ENTRYPOINT ["hvac"]
CMD ["serve", "--host", "0.0.0.0"]
