from django.db.models import ProtectedError
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import generics, parsers, permissions, viewsets
from rest_framework.decorators import action
from rest_framework.exceptions import ValidationError
from rest_framework.response import Response

from . import serializers
from .models import Category, Recipe, Review


class IsAuthorOrReadOnly(permissions.IsAuthenticatedOrReadOnly):
    def has_object_permission(self, request, view, obj):
        return request.method in permissions.SAFE_METHODS or obj.author == request.user


class RegisterView(generics.CreateAPIView):
    serializer_class = serializers.RegisterSerializer
    permission_classes = [permissions.AllowAny]


class MeView(generics.RetrieveUpdateAPIView):
    serializer_class = serializers.UserSerializer
    permission_classes = [permissions.IsAuthenticated]

    def get_object(self):
        return self.request.user


class CategoryViewSet(viewsets.ModelViewSet):
    queryset = Category.objects.all()
    serializer_class = serializers.CategorySerializer
    lookup_field = "slug"

    def perform_destroy(self, instance):
        try:
            instance.delete()
        except ProtectedError:
            raise ValidationError("This category still has recipes.")


class RecipeViewSet(viewsets.ModelViewSet):
    queryset = Recipe.objects.all()
    serializer_class = serializers.RecipeSerializer
    permission_classes = [IsAuthorOrReadOnly]
    filterset_fields = ["category", "difficulty"]
    search_fields = ["title"]

    def perform_create(self, serializer):
        serializer.save(author=self.request.user)

    @action(
        detail=True,
        methods=["put"],
        serializer_class=serializers.PhotoSerializer,
        parser_classes=[parsers.MultiPartParser],
    )
    def photo(self, request, pk=None):
        return self.update(request)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def publish(self, request, pk=None):
        recipe = self.get_object()
        recipe.published = True
        recipe.save()
        return Response(self.get_serializer(recipe).data)


class ReviewViewSet(viewsets.ModelViewSet):
    queryset = Review.objects.all()
    serializer_class = serializers.ReviewSerializer
    permission_classes = [IsAuthorOrReadOnly]

    def get_queryset(self):
        return self.queryset.filter(recipe=self.kwargs.get("recipe_pk"))

    def perform_create(self, serializer):
        recipe = get_object_or_404(Recipe, pk=self.kwargs["recipe_pk"])
        if recipe.reviews.filter(author=self.request.user).exists():
            raise ValidationError("You have already reviewed this recipe.")
        serializer.save(recipe=recipe, author=self.request.user)
