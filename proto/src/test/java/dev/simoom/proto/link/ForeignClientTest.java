package dev.simoom.proto.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import dev.simoom.proto.message.Payload;
import dev.simoom.proto.message.Service;
import dev.simoom.proto.v1.Chunk;
import dev.simoom.proto.v1.Envelope;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptors;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.stub.MetadataUtils;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Plain gRPC clients against a listener that also carries a run's link. */
@Timeout(60)
class ForeignClientTest {
    private static final String TOKEN = "0123456789abcdef-run";
    private static final String READ_TOKEN = "0123456789abcdef-read";

    private final BlockingQueue<Link> accepted = new LinkedBlockingQueue<>();
    private Listener listener;
    private Link dialled;
    private Link served;
    private ManagedChannel channel;

    @BeforeEach
    void start() throws Exception {
        Transport transport = Transport.network(
                new Security.Builder(Map.of("SIMOOM_TOKEN", TOKEN, "SIMOOM_READ_TOKEN", READ_TOKEN)).build());
        listener = transport.listen("127.0.0.1:0", Service.COUPLER, accepted::add);
        dialled = transport.dial(listener.address(), Service.COUPLER, Duration.ZERO);
        served = accepted.take();
        channel = NettyChannelBuilder.forAddress(
                        Address.parse(listener.address()).resolve())
                .usePlaintext()
                .build();
    }

    @AfterEach
    void theRunsLinkIsUnharmed() {
        dialled.send(Pair.numbered(9));
        assertThat(served.receive().envelope().getEpoch()).isEqualTo(9);
        channel.shutdownNow();
        dialled.close();
        listener.close();
    }

    private Channel with(String token) {
        Metadata headers = new Metadata();
        headers.put(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);
        return ClientInterceptors.intercept(channel, MetadataUtils.newAttachHeadersInterceptor(headers));
    }

    private Status join(List<ByteString> messages) {
        var raw = new MethodDescriptor.Marshaller<InputStream>() {
            @Override
            public InputStream stream(InputStream bytes) {
                return bytes;
            }

            @Override
            public InputStream parse(InputStream bytes) {
                return bytes;
            }
        };
        var call =
                with(TOKEN).newCall(Service.COUPLER.method().toBuilder(raw, raw).build(), CallOptions.DEFAULT);
        CompletableFuture<Status> outcome = new CompletableFuture<>();
        call.start(
                new ClientCall.Listener<>() {
                    @Override
                    public void onClose(Status status, Metadata trailers) {
                        outcome.complete(status);
                    }
                },
                new Metadata());
        call.request(1);
        messages.forEach(message -> call.sendMessage(message.newInput()));
        call.halfClose();
        return outcome.join();
    }

    private static ByteString chunk(byte... data) {
        return Envelope.newBuilder()
                .addChunks(Chunk.newBuilder().setArray("a").setData(ByteString.copyFrom(data)))
                .build()
                .toByteString();
    }

    @Test
    void aMalformedMessageEndsItsStream() throws Exception {
        Status status = join(List.of(ByteString.copyFromUtf8("not protobuf")));
        assertThat(status.getCode()).isEqualTo(Status.Code.INVALID_ARGUMENT);
        assertThatThrownBy(accepted.take()::receive).hasMessageContaining("not a simoom.v1.Envelope");
    }

    @Test
    void anOversizedMessageEndsItsStream() throws Exception {
        assertThat(join(List.of(chunk(new byte[17 << 20]))).isOk()).isFalse();
        assertThatThrownBy(accepted.take()::receive).hasMessageEndingWith("broke");
    }

    @Test
    void anOversizedChunkEndsItsStream() {
        assertThat(join(List.of(chunk(new byte[(1 << 20) + 1]))).getDescription())
                .contains("larger than 1 MiB");
    }

    @Test
    void chunksWithoutAHelloAreCutOff() {
        assertThat(join(Collections.nCopies(30, chunk(new byte[100_000]))).getDescription())
                .contains("before the first message");
    }

    @Test
    void valuesAreLittleEndianAndMayBeCutAnywhere() throws Exception {
        byte[] bytes = new byte[800];
        bytes[402] = 1;
        bytes[403] = 2;
        join(List.of(
                chunk(Arrays.copyOf(bytes, 403)),
                chunk(Arrays.copyOfRange(bytes, 403, 800)),
                Pair.numbered(1).build().toByteString()));
        Payload payload = accepted.take().receive().payload();
        assertThat(payload.longs("a")).hasSize(100);
        assertThat(payload.longs("a")[50]).isEqualTo(0x02010000L);
    }

    @Test
    void healthAndReflectionAdmitTheReadOnlyTokenButNoStranger() throws Exception {
        HealthCheckRequest request =
                HealthCheckRequest.newBuilder().setService("simoom.v1.Coupler").build();
        assertThat(HealthGrpc.newBlockingStub(with(READ_TOKEN)).check(request).getStatus())
                .isEqualTo(ServingStatus.SERVING);
        assertThatThrownBy(() -> HealthGrpc.newBlockingStub(channel).check(request))
                .hasMessageContaining("UNAUTHENTICATED");

        var reflection =
                ServerReflectionGrpc.newBlockingV2Stub(with(READ_TOKEN)).serverReflectionInfo();
        reflection.write(ServerReflectionRequest.newBuilder()
                .setFileContainingSymbol("simoom.v1.Coupler.Join")
                .build());
        assertThat(reflection
                        .read()
                        .getFileDescriptorResponse()
                        .getFileDescriptorProto(0)
                        .toStringUtf8())
                .contains("simoom/v1/coupler.proto");
    }
}
