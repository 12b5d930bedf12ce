from django.urls import include, path
from drf_spectacular.views import SpectacularAPIView
from rest_framework_nested import routers
from rest_framework_simplejwt.views import TokenObtainPairView, TokenRefreshView

from cookbook import views

router = routers.SimpleRouter()
router.register("categories", views.CategoryViewSet)
router.register("recipes", views.RecipeViewSet)
recipes = routers.NestedSimpleRouter(router, "recipes", lookup="recipe")
recipes.register("reviews", views.ReviewViewSet, basename="recipe-reviews")

urlpatterns = [
    path("api/auth/register/", views.RegisterView.as_view()),
    path("api/auth/token/", TokenObtainPairView.as_view()),
    path("api/auth/token/refresh/", TokenRefreshView.as_view()),
    path("api/auth/me/", views.MeView.as_view()),
    path("api/", include(router.urls + recipes.urls)),
    path("api/schema/", SpectacularAPIView.as_view()),
]
