FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
COPY . /source
RUN dotnet publish /source/src/Emptor.Cli --configuration Release --output /app -p:WithOnnxRuntime=true && mkdir /data

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
COPY --from=build --chown=$APP_UID /data /data
USER $APP_UID
VOLUME /data
EXPOSE 5380

# The store is /data/emptor-data, unless --data, --postgres or EMPTOR_POSTGRES names another.
WORKDIR /data
ENTRYPOINT ["dotnet", "/app/Emptor.Cli.dll", "serve", "--urls", "http://0.0.0.0:5380"]
