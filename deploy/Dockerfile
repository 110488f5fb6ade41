# From a checkout's root: docker build -f deploy/Dockerfile -t simoom:0.1.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
COPY . /src
WORKDIR /src
RUN mvn -B -q -Dmaven.test.skip package && mkdir /opt/simoom \
    && tar xzf target/simoom-*.tar.gz -C /opt/simoom --strip-components=1

FROM eclipse-temurin:17-jre
COPY --from=build /opt/simoom /opt/simoom
# Running it once archives the classes for this JVM.
RUN ln -s /opt/simoom/bin/simoom /usr/local/bin/simoom && simoom --version && install -d -o 10001 -g 10001 /data
USER 10001:10001
WORKDIR /data
EXPOSE 7600
ENTRYPOINT ["simoom"]
CMD ["--help"]
