FROM gcr.io/oss-fuzz-base/base-builder
RUN apt-get update && apt-get install -y pkg-config zip libjansson-dev libpng-dev nettle-dev
COPY . $SRC/blendcheck
WORKDIR $SRC/blendcheck
RUN printf '#!/bin/bash\nexec .clusterfuzzlite/build.sh\n' >$SRC/build.sh
