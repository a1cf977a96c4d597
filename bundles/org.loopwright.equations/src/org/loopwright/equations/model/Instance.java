package org.loopwright.equations.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.Names;
import org.loopwright.equations.syntax.Declaration;
import org.loopwright.equations.syntax.Definition;
import org.loopwright.equations.syntax.Modification;

/** The names declared in one model, package or file, and the way out to those around it. */
final class Instance implements Scope {
    private final Definition definition;
    private final Optional<Instance> parent;
    private final Elaboration elaboration;
    private final ModelFile file;
    private final Modifiers modifiers;
    private final Map<String, Instance> importedFiles;
    private final Map<String, Instance> inner = new HashMap<>();
    private final Map<String, Definition> streams = new LinkedHashMap<>();
    private @Nullable Map<String, Declared> declared;
    private @Nullable List<Instance> imports;

    private Instance(
            Definition definition,
            Optional<Instance> parent,
            Elaboration elaboration,
            ModelFile file,
            Map<String, Instance> importedFiles) {
        this.definition = definition;
        this.parent = parent;
        this.elaboration = elaboration;
        this.file = file;
        this.importedFiles = importedFiles;
        modifiers = definition.kind() == Definition.Kind.MODEL
                ? elaboration.context().modifiers()
                : new Modifiers();
    }

    /** The file's model. */
    static Instance of(ModelFile file, Elaboration elaboration) {
        Instance instance = new Instance(file.root(), Optional.empty(), elaboration, file, new HashMap<>());
        List<Definition> path = file.main();
        for (Definition next : path.subList(1, path.size())) {
            instance = instance.child(new Inheritance(file).expand(next));
        }
        return instance;
    }

    Definition source() {
        return definition;
    }

    Elaboration elaboration() {
        return elaboration;
    }

    Modifiers modifiers() {
        return modifiers;
    }

    /** The scope around a function's own variables. */
    Instance importsOf(Definition function) {
        return child(function);
    }

    /** The connector of each stream, by the stream's name. */
    Map<String, Definition> streams() {
        declared();
        return streams;
    }

    /** In the order of declaration. A stream's members stand here one by one, as {@code inlet.flow}. */
    Map<String, Declared> declared() {
        Map<String, Declared> known = declared;
        if (known == null) {
            known = new LinkedHashMap<>();
            if (definition.kind() != Definition.Kind.FUNCTION) {
                declareAll(known);
            }
            declared = known;
        }
        return known;
    }

    private void declareAll(Map<String, Declared> into) {
        Set<String> taken = new HashSet<>(Set.of("time"));
        for (Declaration declaration : definition.declarations()) {
            if (!taken.add(declaration.name())) {
                throw new InputException(
                        declaration.location(), "The name " + declaration.name() + " is taken. Choose another.");
            }
            if (definition.kind() == Definition.Kind.PACKAGE && declaration.prefix() != Declaration.Prefix.CONSTANT) {
                throw new InputException(declaration.location(), "A package holds no variables. Declare a constant.");
            }
            Optional<Found> connector = definition(declaration.type())
                    .filter(found -> found.definition().kind() == Definition.Kind.CONNECTOR);
            if (connector.isPresent()) {
                declareStream(declaration, connector.get(), into);
            } else {
                into.put(
                        declaration.name(),
                        new Declared(declaration, declaration, Type.of(declaration, this), this, this));
            }
        }
    }

    private void declareStream(Declaration stream, Found connector, Map<String, Declared> into) {
        if (!stream.sizes().isEmpty() || stream.modification().value().isPresent()) {
            throw new InputException(
                    stream.location(),
                    "An array of streams, or a value for one, is not supported. Declare each, and write an equation.");
        }
        List<Declaration> members = connector.definition().declarations();
        List<String> names = members.stream().map(Declaration::name).toList();
        for (Modification given : stream.modification().nested()) {
            if (!names.contains(given.name())) {
                throw new InputException(
                        given.location(),
                        stream.type() + " has no " + given.name() + ". " + Names.suggest(given.name(), names));
            }
        }
        Scope home = connector.home().child(connector.definition());
        for (Declaration member : members) {
            Type plain = Type.of(member, home);
            Type type = Modification.find(stream.modification().nested(), member.name())
                    .map(given -> plain.modified(given, this))
                    .orElse(plain);
            Declared declaredMember = new Declared(member, stream, type, home, this);
            into.put(declaredMember.name(), declaredMember);
        }
        streams.put(stream.name(), connector.definition());
    }

    /** A value declared right here, or its start, min or max. */
    Optional<Value> own(String name) {
        Declared whole = declared().get(name);
        if (whole != null) {
            return Optional.of(whole.value());
        }
        int dot = name.lastIndexOf('.');
        String attribute = name.substring(dot + 1);
        return Optional.ofNullable(declared().get(name.substring(0, Math.max(dot, 0))))
                .filter(found -> List.of(Declared.START, "min", "max").contains(attribute))
                .map(found -> attribute.equals(Declared.START) ? found.start() : found.limit(attribute));
    }

    @Override
    public Optional<Value> value(String name) {
        return search(name, Instance::own);
    }

    @Override
    public Optional<Found> definition(String name) {
        return search(name, Instance::ownDefinition);
    }

    @Override
    public List<String> names(String near) {
        List<String> names = new ArrayList<>();
        Stream.concat(Stream.of(this), imports().stream()).forEach(place -> {
            names.addAll(place.declared().keySet());
            place.definition.definitions().forEach(found -> names.add(found.name()));
        });
        parent.ifPresent(outer -> names.addAll(outer.names(near)));
        return names;
    }

    private Optional<Found> ownDefinition(String name) {
        for (Definition candidate : definition.definitions()) {
            if (candidate.name().equals(name)) {
                return Optional.of(new Found(candidate, this));
            }
        }
        return Optional.empty();
    }

    /** Looks here, then in the imports, then further out. */
    private <T> Optional<T> search(String name, BiFunction<Instance, String, Optional<T>> own) {
        Optional<T> found = within(name, own);
        for (Instance place : found.isPresent() ? List.<Instance>of() : imports()) {
            String prefix = place.definition.name() + ".";
            found = found.or(() -> place.within(name.startsWith(prefix) ? name.substring(prefix.length()) : name, own));
        }
        return found.or(() -> parent.flatMap(outer -> outer.search(name, own)));
    }

    private <T> Optional<T> within(String name, BiFunction<Instance, String, Optional<T>> own) {
        int dot = name.indexOf('.');
        return own.apply(this, name)
                .or(() -> dot < 0
                        ? Optional.empty()
                        : innerPackage(name.substring(0, dot))
                                .flatMap(place -> place.within(name.substring(dot + 1), own)));
    }

    private Optional<Instance> innerPackage(String name) {
        return ownDefinition(name)
                .filter(found -> found.definition().kind() == Definition.Kind.PACKAGE)
                .map(found -> child(found.definition()));
    }

    private List<Instance> imports() {
        List<Instance> known = imports;
        if (known == null) {
            known = definition.imports().stream().map(this::resolve).toList();
            imports = known;
        }
        return known;
    }

    /** The innermost package that the import names: its members become visible, with or without the package's name. */
    private Instance resolve(Definition.Import wanted) {
        String[] parts = wanted.name().split("\\.");
        Instance place = visiblePackage(parts[0]).orElseGet(() -> {
            Definition root = file.imported(parts[0])
                    .orElseThrow(() -> new InputException(
                            wanted.location(),
                            parts[0] + " is not a package that can be seen from here. Correct the import."));
            Instance loaded = importedFiles.computeIfAbsent(
                    parts[0], name -> new Instance(root, Optional.empty(), elaboration, file, importedFiles));
            return loaded.innerPackage(parts[0]).orElse(loaded);
        });
        for (int i = 1; i < parts.length; i++) {
            place = place.innerPackage(parts[i]).orElse(place);
        }
        return place;
    }

    private Optional<Instance> visiblePackage(String name) {
        return innerPackage(name).or(() -> parent.flatMap(outer -> outer.visiblePackage(name)));
    }

    private Instance child(Definition of) {
        return inner.computeIfAbsent(
                of.name(), name -> new Instance(of, Optional.of(this), elaboration, file, importedFiles));
    }
}
