# The image of the workbench and of the workers: see docker-compose.yml and docs/team.md.
FROM ubuntu:24.04 AS build
RUN apt-get update && apt-get install --yes --no-install-recommends ca-certificates dotnet-sdk-10.0
WORKDIR /source
COPY . .
RUN dotnet publish src/Crossover.Cli -c Release -o /opt/crossover

FROM ubuntu:24.04
RUN apt-get update && apt-get install --yes --no-install-recommends ca-certificates aspnetcore-runtime-10.0 libgssapi-krb5-2 \
    && rm -rf /var/lib/apt/lists/*
COPY --from=build /opt/crossover /opt/crossover
ENV PATH=/opt/crossover:$PATH
USER ubuntu
WORKDIR /home/ubuntu
ENTRYPOINT ["crossover"]
