# In the folder of an unpacked archive:
#   docker build -f examples/prometheus/Dockerfile -t corrwatch .
FROM eclipse-temurin:21-jre
COPY bin /opt/corrwatch/bin
COPY lib /opt/corrwatch/lib
ENV CORRWATCH_CACHE=off
USER 65532:65532
ENTRYPOINT ["/opt/corrwatch/bin/corrwatch"]
