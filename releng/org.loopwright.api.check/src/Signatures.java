import com.sun.source.util.JavacTask;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Lists the Java API as the compiler reads it from the sources, and finds internal types in it. */
final class Signatures {
    private final Listing listing;
    private final List<String> faults;
    private final Set<String> exported = new HashSet<>();
    private final List<String> ourFolders = new ArrayList<>();
    private final List<Bundle> bundles;
    private final Elements elements;
    private final Types types;
    private String place = "";

    Signatures(List<Bundle> bundles, List<Path> libraries, Listing listing, List<String> faults) throws IOException {
        this.bundles = bundles;
        this.listing = listing;
        this.faults = faults;
        List<Path> sources = new ArrayList<>();
        for (Bundle bundle : bundles) {
            bundle.sourceFolders().forEach(folder -> ourFolders.add(folder.toString()));
            for (String name : bundle.packages().keySet()) {
                exported.add(name);
                sources.addAll(bundle.sources(name));
            }
        }
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        List<String> options = List.of(
                "-proc:none",
                "-Xprefer:source",
                "-sourcepath",
                String.join(File.pathSeparator, ourFolders),
                "-classpath",
                Api.classPath(libraries));
        // Errors in the code are the build's to report. A type that the API names and that is missing is found below.
        JavacTask task = (JavacTask)
                compiler.getTask(null, files, ignored -> {}, options, null, files.getJavaFileObjectsFromPaths(sources));
        elements = task.getElements();
        types = task.getTypes();
    }

    void list() {
        for (Bundle bundle : bundles) {
            bundle.packages().forEach((name, version) -> {
                listing.version(name, version);
                listing.promise(name, "package of " + bundle.name());
                ElementFilter.typesIn(elements.getPackageElement(name).getEnclosedElements()).stream()
                        .filter(this::isApi)
                        .forEach(this::list);
            });
        }
    }

    private void list(TypeElement type) {
        String name = type.getQualifiedName().toString();
        place = name;
        listing.promise(name, modifiers(type) + word(type.getKind()) + parameters(type));
        listSupertypes(name, type.asType());
        boolean extensible = isExtensible(type);
        if (extensible) {
            listing.promise(name, "may be extended");
        }
        for (Element member : type.getEnclosedElements()) {
            place = name + "." + member.getSimpleName();
            if (member instanceof TypeElement nested && isApi(nested)) {
                list(nested);
            } else if (member instanceof VariableElement field
                    && field.getKind().isField()
                    && isApi(field)) {
                Object value = field.getConstantValue();
                listing.promise(
                        name,
                        modifiers(field) + "field " + field.getSimpleName() + ": " + text(field.asType())
                                + (field.getModifiers().contains(Modifier.FINAL) ? ", final" : "")
                                + (value == null ? "" : " = " + elements.getConstantExpression(value)));
            } else if (member instanceof ExecutableElement method && isApi(method)) {
                list(name, method, extensible);
            }
        }
        place = name;
        if (extensible) {
            listDuties(type);
        }
    }

    private void list(String owner, ExecutableElement method, boolean extensible) {
        boolean constructor = method.getKind() == ElementKind.CONSTRUCTOR;
        if (call(method).matches("toString\\(\\)|hashCode\\(\\)|equals\\(Object\\)")) {
            return;
        }
        String thrown = join(method.getThrownTypes(), ", ");
        listing.promise(
                owner,
                modifiers(method)
                        + call(method)
                        + (constructor ? "" : ": " + text(method.getReturnType()))
                        + (thrown.isEmpty() ? "" : " throws " + thrown));
        if (extensible && !constructor && method.getModifiers().contains(Modifier.FINAL)) {
            listing.demand(owner, "cannot override " + call(method));
        }
    }

    /** Inherited and hidden ones too, since they must be implemented all the same. */
    private void listDuties(TypeElement type) {
        List<ExecutableElement> methods = ElementFilter.methodsIn(elements.getAllMembers(type));
        for (ExecutableElement method : methods) {
            if (method.getModifiers().contains(Modifier.ABSTRACT)
                    && methods.stream().noneMatch(other -> elements.overrides(other, method, type))) {
                listing.demand(type.getQualifiedName().toString(), "must implement " + call(method));
            }
        }
    }

    private void listSupertypes(String name, TypeMirror type) {
        for (TypeMirror above : types.directSupertypes(type)) {
            String text = text(above);
            if (!text.matches("Object|Record|Enum<.*")) {
                listing.promise(name, "is a " + text);
                listSupertypes(name, above);
            }
        }
    }

    /** EMF's interfaces are implemented by its generated code alone. */
    private boolean isExtensible(TypeElement type) {
        boolean open = type.getKind() == ElementKind.INTERFACE
                || type.getKind() == ElementKind.CLASS
                        && ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
                                .anyMatch(this::isApi);
        return open
                && !type.getModifiers().contains(Modifier.FINAL)
                && !type.getModifiers().contains(Modifier.SEALED)
                && !hasTag(type, "@noimplement")
                && !hasTag(type, "@generated");
    }

    private boolean isApi(Element element) {
        if (element instanceof PackageElement within) {
            return exported.contains(within.getQualifiedName().toString());
        }
        return (element.getModifiers().contains(Modifier.PUBLIC)
                        || element.getModifiers().contains(Modifier.PROTECTED))
                && !hasTag(element, "@hidden")
                && isApi(element.getEnclosingElement());
    }

    private boolean hasTag(Element element, String tag) {
        return Objects.requireNonNullElse(elements.getDocComment(element), "")
                .lines()
                .anyMatch(line -> line.strip().startsWith(tag));
    }

    private String call(ExecutableElement method) {
        String name = method.getKind() == ElementKind.CONSTRUCTOR
                ? "new"
                : method.getSimpleName().toString();
        String arguments =
                join(method.getParameters().stream().map(Element::asType).toList(), ", ");
        return name + parameters(method) + "("
                + (method.isVarArgs() ? arguments.replaceFirst("\\[]$", "...") : arguments) + ")";
    }

    private String parameters(Parameterizable generic) {
        return generic.getTypeParameters().isEmpty()
                ? ""
                : generic.getTypeParameters().stream()
                        .map(parameter -> (parameter.getSimpleName() + " extends " + join(parameter.getBounds(), " & "))
                                .replaceFirst(" extends Object$", ""))
                        .collect(Collectors.joining(", ", "<", ">"));
    }

    private static String modifiers(Element element) {
        Set<Modifier> modifiers = element.getModifiers();
        return (modifiers.contains(Modifier.PROTECTED) ? "protected " : "")
                + (modifiers.contains(Modifier.STATIC) ? "static " : "")
                + (modifiers.contains(Modifier.ABSTRACT) && element.getKind() == ElementKind.CLASS ? "abstract " : "");
    }

    private static String word(ElementKind kind) {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    private String join(List<? extends TypeMirror> all, String between) {
        return all.stream().map(this::text).collect(Collectors.joining(between));
    }

    private String text(TypeMirror type) {
        if (type.getKind() == TypeKind.ERROR) {
            faults.add(place + " names " + type + ", which is not among the libraries.");
            return type.toString();
        }
        if (type instanceof DeclaredType declared) {
            String arguments = join(declared.getTypeArguments(), ", ");
            return nameOf((TypeElement) declared.asElement()) + (arguments.isEmpty() ? "" : "<" + arguments + ">");
        }
        if (type instanceof WildcardType wildcard) {
            return wildcard.getExtendsBound() != null
                    ? "? extends " + text(wildcard.getExtendsBound())
                    : wildcard.getSuperBound() != null ? "? super " + text(wildcard.getSuperBound()) : "?";
        }
        if (type instanceof ArrayType array) {
            return text(array.getComponentType()) + "[]";
        }
        return type instanceof TypeVariable variable
                ? variable.asElement().getSimpleName().toString()
                : type.getKind().name().toLowerCase(Locale.ROOT);
    }

    private String nameOf(TypeElement type) {
        String name = type.getQualifiedName().toString();
        if (name.startsWith("org.loopwright.") && !isApi(type)) {
            faults.add(
                    place + " leaks " + name + ", which is no API. Take it out of the signature, or tag this @hidden.");
        }
        return name.replaceFirst("^java\\.(lang|util)\\.(?=[A-Z])", "").replaceFirst("^org\\.loopwright\\.", "~");
    }
}
