package dev.simoom.core.spec.contacts;

import static dev.simoom.core.input.Dimension.NONE;
import static dev.simoom.core.input.Dimension.PRESSURE;
import static dev.simoom.core.input.Dimension.STIFFNESS;

import dev.simoom.core.input.Value;
import dev.simoom.core.spec.materials.Material;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads the case's {@code contacts}. */
public final class ContactReader {
    private ContactReader() {}

    public static List<ContactSpec> readAll(Value list, List<Material> materials) {
        List<ContactSpec> contacts = new ArrayList<>();
        for (Value value : list.list()) {
            ContactSpec contact = read(value, materials);
            if (contacts.stream().anyMatch(earlier -> earlier.joins(contact.first(), contact.second()))) {
                throw value.get("between").error(value.get("between") + " has an earlier entry. Keep one.");
            }
            contacts.add(contact);
        }
        return List.copyOf(contacts);
    }

    private static ContactSpec read(Value value, List<Material> materials) {
        value.allow("between", "normal", "damping", "tangential", "rolling");
        List<Value> between = value.get("between").list();
        if (between.size() != 2) {
            throw value.get("between").mustBe("two materials, as [a, b]");
        }
        Value normalValue = value.get("normal").or(Map.of());
        ContactSpec.Normal normal = normal(normalValue);
        ContactSpec.Damping damping = damping(value.get("damping"));
        if (normal instanceof ContactSpec.Hysteretic && !(damping instanceof ContactSpec.Restitution)) {
            throw value.get("damping")
                    .get("model")
                    .mustBe("restitution, which sets the hysteretic law's unloading slope");
        }
        return new ContactSpec(
                Material.named(between.get(0), materials),
                Material.named(between.get(1), materials),
                normal,
                normalValue.get("no_tension").or(false).bool(),
                damping,
                tangential(value.get("tangential"), normal),
                rolling(value.get("rolling").or(Map.of())));
    }

    private static ContactSpec.Normal normal(Value value) {
        value.allow("model", "effective_modulus", "stiffness", "no_tension");
        String model = value.get("model").or("hertz").choice(List.of("hertz", "hooke", "hysteretic"));
        if (model.equals("hertz")) {
            value.allow("model", "effective_modulus", "no_tension");
            return new ContactSpec.Hertz(value.get("effective_modulus").optional(e -> e.positive(PRESSURE)));
        }
        double stiffness =
                value.allow("model", "stiffness", "no_tension").get("stiffness").positive(STIFFNESS);
        return model.equals("hooke") ? new ContactSpec.Hooke(stiffness) : new ContactSpec.Hysteretic(stiffness);
    }

    private static ContactSpec.Damping damping(Value value) {
        Value coefficient = value.allow("model", "coefficient").get("coefficient");
        return value.get("model").choice(List.of("viscoelastic", "restitution")).equals("viscoelastic")
                ? new ContactSpec.Viscoelastic(coefficient.nonNegative(NONE))
                : new ContactSpec.Restitution(coefficient.number(NONE, e -> e > 0 && e <= 1, "above 0 and at most 1"));
    }

    private static ContactSpec.Tangential tangential(Value value, ContactSpec.Normal normal) {
        value.allow("model", "friction", "damping_ratio", "stiffness");
        double linear = normal instanceof ContactSpec.Hooke hooke
                ? hooke.stiffness()
                : normal instanceof ContactSpec.Hysteretic h ? h.stiffness() : 0;
        if (linear == 0 && value.get("stiffness").isPresent()) {
            throw value.get("stiffness")
                    .error("applies to hooke and hysteretic contacts; hertz takes it from the moduli. Remove it.");
        }
        // 2/7 gives a sphere equal periods along the normal and the tangent.
        return new ContactSpec.Tangential(
                value.get("model").choice(ContactSpec.TangentialModel.class),
                value.get("friction").nonNegative(NONE),
                value.get("damping_ratio").or(1.0).nonNegative(NONE),
                linear == 0 ? 0 : value.get("stiffness").or(linear * 2 / 7).positive(STIFFNESS));
    }

    private static ContactSpec.Rolling rolling(Value value) {
        value.allow("model", "friction", "stiffness", "damping");
        if (value.mapping().isEmpty()) {
            value.get("model").or("none");
        }
        String model = value.get("model").choice(List.of("none", "sds", "epsd2", "constant"));
        if (model.equals("none")) {
            value.allow("model");
            return new ContactSpec.NoRolling();
        }
        double friction = value.get("friction").nonNegative(NONE);
        if (model.equals("sds")) {
            return new ContactSpec.Sds(
                    friction,
                    value.get("stiffness").positive(STIFFNESS),
                    value.get("damping").nonNegative(NONE));
        }
        value.allow("model", "friction");
        return model.equals("epsd2") ? new ContactSpec.Epsd2(friction) : new ContactSpec.ConstantRolling(friction);
    }
}
