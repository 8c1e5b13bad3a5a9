ARG BUILD_IMAGE=docker.io/library/node:24
ARG RUNTIME_IMAGE=gcr.io/distroless/nodejs24-debian13:nonroot

FROM --platform=$BUILDPLATFORM ${BUILD_IMAGE} AS build
WORKDIR /src
COPY package*.json ./
COPY vendor vendor
RUN npm install
COPY . .
RUN npm run build

FROM ${RUNTIME_IMAGE}
COPY --from=build /src/bundle /app
# A number, so that the kubelet can verify runAsNonRoot.
USER 65532:65532
ENTRYPOINT ["/nodejs/bin/node", "/app/main.mjs"]
