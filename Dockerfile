FROM python:3.11-slim AS build
RUN python -m venv /opt/crisismon
COPY . /source
RUN /opt/crisismon/bin/pip install --no-cache-dir --constraint /source/constraints.txt /source

FROM python:3.11-slim
RUN useradd --uid 1000 --create-home crisismon \
    && install --directory --owner crisismon --group crisismon /workspace
COPY --from=build /opt/crisismon /opt/crisismon
COPY docker/entrypoint.sh docker/crisismon.yaml /etc/crisismon/
ENV PATH=/opt/crisismon/bin:$PATH \
    CRISISMON_WORKSPACE=/workspace \
    MPLCONFIGDIR=/tmp/matplotlib \
    PYTHONUNBUFFERED=1
USER crisismon
WORKDIR /workspace
ENTRYPOINT ["sh", "/etc/crisismon/entrypoint.sh"]
CMD ["crisismon", "serve"]
