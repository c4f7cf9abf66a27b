# From the repository's root: docker build -f docker/Dockerfile -t ergoscope .

FROM maven:3.9.11-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Pquick -Dmaven.test.skip=true -pl streams-app -am package \
    && mkdir -p /opt/ergoscope/lib \
    && cp -r streams-app/src/main/dist/bin /opt/ergoscope/ \
    && cp streams-app/target/ergoscope.jar $(tr ':' ' ' < streams-app/target/classpath) /opt/ergoscope/lib/

FROM eclipse-temurin:17.0.16_8-jre-jammy
RUN useradd --uid 10001 --home-dir /data --create-home ergoscope
COPY --from=build /opt/ergoscope /opt/ergoscope
# The container's own loopback cannot be reached from outside it: `ports` decides who can connect.
ENV PATH=/opt/ergoscope/bin:$PATH \
    ERGOSCOPE_HTTP_HOST=0.0.0.0 \
    JAVA_OPTS=-XX:MaxRAMPercentage=50
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
    CMD curl -fsS "http://127.0.0.1:${ERGOSCOPE_HTTP_PORT:-8080}/readyz" \
    || curl -fsSk "https://127.0.0.1:${ERGOSCOPE_HTTP_PORT:-8080}/readyz" || exit 1
ENTRYPOINT ["ergoscope"]
CMD ["run"]
